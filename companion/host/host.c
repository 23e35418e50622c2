// SPDX-License-Identifier: ISC

#include "companion/host/host.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/host/bundle.h"
#include "wire/frame_atom.h"

#include <lv2/atom/util.h>

#include <ctype.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <strings.h>

enum {
  MAX_BLOCK_SIZE = 4096
};

// All the frames of a block this long fit in the events buffer.
static const double max_block_seconds = 0.125;

struct Host {
  pthread_mutex_t bundle_mutex;
  Bundle* bundle;
  _Atomic float settings[PORT_COUNT];

  // Only for the thread that starts and runs the host:
  LilvInstance* instance;
  Variant variant;
  size_t block_size;
  FrameAtomFormat format;
  float controls[PORT_COUNT];
  float passed_audio[2][MAX_BLOCK_SIZE];
  uint64_t events[EVENTS_BUFFER_SIZE / sizeof(uint64_t)];
};

Host* host_new(Error* const error)
{
  Host* const host = calloc(1, sizeof(Host));
  if (!host) {
    error_set(error, "out of memory");
    return NULL;
  }
  pthread_mutex_init(&host->bundle_mutex, NULL);
  host->bundle = bundle_new(error);
  if (!host->bundle) {
    host_free(host);
    return NULL;
  }

  frame_atom_init(&host->format, bundle_urid_map(host->bundle));
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    host->settings[id] = port_info(id)->range.initial;
  }
  host->settings[PORT_SEND] = 0;
  host->settings[PORT_MIDI_CC] = 0;
  host->settings[PORT_MIDI_NOTES] = 0;
  return host;
}

static void stop(Host* const host)
{
  if (host->instance) {
    lilv_instance_deactivate(host->instance);
    lilv_instance_free(host->instance);
    host->instance = NULL;
  }
}

void host_free(Host* const host)
{
  if (host) {
    stop(host);
    bundle_free(host->bundle);
    pthread_mutex_destroy(&host->bundle_mutex);
    free(host);
  }
}

static void connect_port(const Host* const host, const PortId id, const void* const data)
{
  if (port_exists(host->variant, id)) {
    lilv_instance_connect_port(host->instance, port_index(host->variant, id), (void*)data);
  }
}

static void update_controls(Host* const host)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    host->controls[id] = atomic_load_explicit(&host->settings[id], memory_order_relaxed);
  }
}

bool host_start(Host* const host, const double rate_hz, const bool stereo, Error* const error)
{
  pthread_mutex_lock(&host->bundle_mutex);
  stop(host);
  host->variant = stereo ? VARIANT_STEREO : VARIANT_MONO;
  host->instance = bundle_instantiate(host->bundle, host->variant, rate_hz, error);
  pthread_mutex_unlock(&host->bundle_mutex);
  if (!host->instance) {
    return false;
  }

  host->block_size = (size_t)fmin(MAX_BLOCK_SIZE, rate_hz * max_block_seconds);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    const PortKind kind = port_info(id)->kind;
    if (kind == KIND_CONTROL_IN || kind == KIND_CONTROL_OUT) {
      connect_port(host, id, &host->controls[id]);
    }
  }
  connect_port(host, PORT_OUT, host->passed_audio[0]);
  connect_port(host, PORT_OUT_L, host->passed_audio[0]);
  connect_port(host, PORT_OUT_R, host->passed_audio[1]);
  connect_port(host, PORT_EVENTS, host->events);
  update_controls(host);
  lilv_instance_activate(host->instance);
  return true;
}

void host_run(Host* const host, const float* const left, const float* const right,
              const size_t count, const FrameSink sink, void* const context)
{
  LV2_Atom_Sequence* const events = (LV2_Atom_Sequence*)host->events;
  for (size_t start = 0; start < count; start += host->block_size) {
    update_controls(host);
    connect_port(host, PORT_IN, left + start);
    connect_port(host, PORT_IN_L, left + start);
    connect_port(host, PORT_IN_R, (right ? right : left) + start);
    events->atom = (LV2_Atom){.size = sizeof host->events - sizeof(LV2_Atom)};

    const size_t rest = count - start;
    lilv_instance_run(host->instance, rest < host->block_size ? rest : host->block_size);

    LV2_ATOM_SEQUENCE_FOREACH (events, event) {
      ChordlightFrame frame;
      if (frame_atom_decode(&host->format, &event->body, &frame)) {
        sink(context, &frame);
      }
    }
  }
}

bool host_offers(const PortId id)
{
  switch (id) {
  case PORT_SEND:
  case PORT_SEND_PORT:
  case PORT_ENABLED:
  case PORT_FREEWHEEL:
  case PORT_MIDI_CC:
  case PORT_MIDI_NOTES:
  case PORT_MIDI_CHANNEL:
  case PORT_FIRST_CC:
  case PORT_BEAT_SOURCE:
  case PORT_MIDI_CLOCK:
  case PORT_SCENE:
  case PORT_MASTER:
  case PORT_BLACKOUT:
  case PORT_MIDI_CUES:
  case PORT_CUE_CHANNEL:
  case PORT_CUE_NOTE:
    return false;
  default:
    return port_info(id)->kind == KIND_CONTROL_IN;
  }
}

float host_value(const Host* const host, const PortId id)
{
  return host->settings[id];
}

/// Returns PORT_COUNT if there is no such control.
static PortId find_control(const char* const symbol, Error* const error)
{
  Suggestion suggestion = {.word = symbol};
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (host_offers(id)) {
      if (!strcasecmp(port_info(id)->symbol, symbol)) {
        return id;
      }
      suggestion_offer(&suggestion, port_info(id)->symbol);
    }
  }
  suggestion_error(&suggestion, "control", error);
  return PORT_COUNT;
}

static const char* skip_spacing(const char* text)
{
  while (*text == ' ' || *text == '-' || *text == '_') {
    ++text;
  }
  return text;
}

static bool names_match(const char* a, const char* b)
{
  for (;; ++a, ++b) {
    a = skip_spacing(a);
    b = skip_spacing(b);
    if (!*a || tolower((unsigned char)*a) != tolower((unsigned char)*b)) {
      return *a == *b;
    }
  }
}

static bool parse_value(const Port* const port, const char* const text, double* const value,
                        Error* const error)
{
  if (port->scale == SCALE_TOGGLE) {
    bool on = false;
    const bool ok = parse_switch(text, &on, error);
    *value = on;
    return ok;
  }

  Suggestion suggestion = {.word = text};
  for (const ScalePoint* point = port->points; point && point->label; ++point) {
    if (names_match(point->label, text)) {
      *value = point->value;
      return true;
    }
    suggestion_offer(&suggestion, point->label);
  }
  if (port->scale == SCALE_CONTINUOUS) {
    return parse_number(text, port->range.minimum, port->range.maximum, value, error);
  }

  long whole = 0;
  const bool ok =
      parse_integer(text, (long)port->range.minimum, (long)port->range.maximum, &whole, error);
  *value = (double)whole;
  return ok || (port->scale == SCALE_CHOICE && suggestion_error(&suggestion, "choice", error));
}

bool host_set(Host* const host, const char* const symbol, const char* const value,
              Error* const error)
{
  const PortId id = find_control(symbol, error);
  if (id == PORT_COUNT) {
    return false;
  }
  double number = 0;
  if (!parse_value(port_info(id), value, &number, error)) {
    return error_locate(error, "%s", port_info(id)->symbol);
  }
  host->settings[id] = port_clamp(id, (float)number);
  return true;
}

const char* host_preset(const Host* const host, const size_t index)
{
  return bundle_preset(host->bundle, index);
}

static void set_from_preset(void* const context, const char* const symbol, const float value)
{
  Error ignored;
  const PortId id = find_control(symbol, &ignored);
  if (id != PORT_COUNT) {
    ((Host*)context)->settings[id] = port_clamp(id, value);
  }
}

bool host_load_preset(Host* const host, const char* const name, Error* const error)
{
  Suggestion suggestion = {.word = name};
  for (size_t i = 0; host_preset(host, i); ++i) {
    if (names_match(host_preset(host, i), name)) {
      pthread_mutex_lock(&host->bundle_mutex);
      const bool ok = bundle_read_preset(host->bundle, i, set_from_preset, host, error);
      pthread_mutex_unlock(&host->bundle_mutex);
      return ok;
    }
    suggestion_offer(&suggestion, host_preset(host, i));
  }
  return suggestion_error(&suggestion, "preset", error);
}
