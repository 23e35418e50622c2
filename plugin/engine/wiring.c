// SPDX-License-Identifier: ISC

#include "plugin/engine/wiring.h"

#include <string.h>

void wiring_init(Wiring* const wiring, const Variant variant)
{
  *wiring = (Wiring){0};
  for (uint32_t i = 0; i < PORT_COUNT; ++i) {
    wiring->values[i] = port_info(i)->range.initial;
    wiring->ids[i] = port_at(variant, i);
  }
}

void wiring_connect(Wiring* const wiring, const uint32_t index, void* const buffer)
{
  const PortId id = index < PORT_COUNT ? wiring->ids[index] : PORT_COUNT;
  if (id == PORT_COUNT || wiring->buffers[id] == buffer) {
    return;
  }
  wiring->buffers[id] = buffer;

  // Many hosts move the audio buffers for every block.
  const PortKind kind = port_info(id)->kind;
  wiring->runs_are_stale |= kind == KIND_CONTROL_IN || kind == KIND_CONTROL_OUT;
}

static void find_runs(Wiring* const wiring, const PortKind kind, ControlRuns* const list)
{
  ControlRun* last = NULL;
  list->count = 0;
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    float* const host = wiring->buffers[id];
    float* const own = &wiring->values[id];
    if (!host || port_info(id)->kind != kind) {
      continue;
    }
    if (last && last->host + last->count == host && last->own + last->count == own) {
      ++last->count;
    } else {
      last = &list->runs[list->count++];
      *last = (ControlRun){host, own, 1};
    }
  }
}

// Compares bits, so that NaN does not count as a change in every block. A lone control is not
// worth a library call.
static bool differ(const void* const a, const void* const b, const size_t count)
{
  return (count == 1 ? memcmp(a, b, sizeof(float)) : memcmp(a, b, count * sizeof(float))) != 0;
}

static void copy(float* const to, const float* const from, const size_t count)
{
  if (count == 1) {
    *to = *from;
  } else {
    memcpy(to, from, count * sizeof(float));
  }
}

// Zero is no port to send to, so no user chose these values.
static bool inputs_are_blank(const Wiring* const wiring)
{
  bool is_blank = wiring->values[PORT_SEND_PORT] == 0;
  for (PortId id = 0; is_blank && id < PORT_COUNT; ++id) {
    const bool is_input = wiring->buffers[id] && port_info(id)->kind == KIND_CONTROL_IN;
    is_blank = !is_input || wiring->values[id] == 0;
  }
  return is_blank;
}

float wiring_input(const Wiring* const wiring, const PortId id)
{
  return inputs_are_blank(wiring) ? port_info(id)->range.initial
                                  : port_clamp(id, wiring->values[id]);
}

bool wiring_read_controls(Wiring* const wiring)
{
  if (wiring->runs_are_stale) {
    find_runs(wiring, KIND_CONTROL_IN, &wiring->inputs);
    find_runs(wiring, KIND_CONTROL_OUT, &wiring->outputs);
    wiring->runs_are_stale = false;
  }
  bool changed = false;
  for (size_t i = 0; i < wiring->inputs.count; ++i) {
    const ControlRun* const run = &wiring->inputs.runs[i];
    if (differ(run->own, run->host, run->count)) {
      copy(run->own, run->host, run->count);
      changed = true;
    }
  }
  return changed;
}

void wiring_write_controls(const Wiring* const wiring)
{
  for (size_t i = 0; i < wiring->outputs.count; ++i) {
    const ControlRun* const run = &wiring->outputs.runs[i];
    copy(run->host, run->own, run->count);
  }
}
