// SPDX-License-Identifier: ISC

#include "tests/plugin/rack.h"

#include "wire/uris.h"

#include <check.h>
#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>

const Sound silence = {{0}};
const Sound a4 = {{69}};
const Sound c_major = {{60, 64, 67}};

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* const uri)
{
  char** const uris = handle;
  LV2_URID i = 0;
  while (uris[i] && strcmp(uris[i], uri) != 0) {
    ++i;
  }
  if (!uris[i]) {
    ck_assert_uint_lt(i + 1, MAX_URIS);
    uris[i] = strdup(uri);
  }
  return i + 1;
}

static void count_draw_request(void* const handle)
{
  ++*(int*)handle;
}

static void instantiate(Rack* const rack, const bool with_features, const LV2_Feature* const extra)
{
  rack->library = dlopen(LV2_BINARY, RTLD_NOW);
  ck_assert_msg(rack->library, "%s", dlerror());
  const LV2_Descriptor_Function describe =
      (LV2_Descriptor_Function)dlsym(rack->library, "lv2_descriptor");
  rack->descriptor = describe(rack->variant);
  ck_assert_str_eq(rack->descriptor->URI, variant_identifier(rack->variant));

  const LV2_Feature map = {LV2_URID__map, &rack->map};
  const LV2_Feature display = {URI_DISPLAY_QUEUE_DRAW, &rack->display_host};
  const LV2_Feature* const features[] = {with_features ? &map : NULL, &display, extra, NULL};
  rack->instance = rack->descriptor->instantiate(rack->descriptor, RATE, "", features);
  ck_assert_ptr_nonnull(rack->instance);
}

static Rack* load(const Variant variant, const bool with_features, const LV2_Feature* const extra)
{
  Rack* const rack = calloc(1, sizeof(Rack));
  rack->variant = variant;
  rack->map = (LV2_URID_Map){rack->uris, map_uri};
  rack->display_host = (DisplayHost){&rack->draw_requests, count_draw_request};
  frame_atom_init(&rack->format, &rack->map);
  status_atom_init(&rack->status_format, &rack->map);
  rack->sequence_type = map_uri(rack->uris, LV2_ATOM__Sequence);
  rack->midi_type = map_uri(rack->uris, LV2_MIDI__MidiEvent);
  instantiate(rack, with_features, extra);

  for (PortId id = 0; id < PORT_COUNT; ++id) {
    const Port* const port = port_info(id);
    rack->controls[id] = port->range.initial;
    if (port->kind == KIND_CONTROL_IN || port->kind == KIND_CONTROL_OUT) {
      rack_connect(rack, id, &rack->controls[id]);
    } else if (port->kind == KIND_AUDIO_IN) {
      rack_connect(rack, id, rack->in[id == PORT_IN_R]);
    } else if (port->kind == KIND_AUDIO_OUT) {
      rack_connect(rack, id, rack->out[id == PORT_OUT_R]);
    }
  }
  rack->controls[PORT_SEND] = 0;
  rack_resize_events(rack, EVENTS_BUFFER_SIZE);
  rack->descriptor->activate(rack->instance);
  return rack;
}

Rack* rack_new(const Variant variant, const bool with_features)
{
  return load(variant, with_features, NULL);
}

Rack* rack_new_in_ardour(const Variant variant)
{
  int unused = 0;
  return load(variant, true, &(LV2_Feature){"http://ardour.org/lv2/bankpatch#notify", &unused});
}

void rack_free(Rack* const rack)
{
  rack->descriptor->deactivate(rack->instance);
  rack->descriptor->cleanup(rack->instance);
  dlclose(rack->library);
  for (int i = 0; i < MAX_URIS; ++i) {
    free(rack->uris[i]);
  }
  free(rack->events);
  free(rack);
}

void rack_connect(const Rack* const rack, const PortId id, void* const buffer)
{
  if (port_exists(rack->variant, id)) {
    rack->descriptor->connect_port(rack->instance, port_index(rack->variant, id), buffer);
  }
}

void rack_resize_events(Rack* const rack, const uint32_t size)
{
  free(rack->events);
  rack->events = size ? malloc(size) : NULL;
  rack->events_size = size;
  rack_connect(rack, PORT_EVENTS, rack->events);
}

void rack_send(Rack* const rack, const PortId id, const int64_t time, const LV2_Atom* const atom)
{
  LV2_Atom_Sequence* const sequence = &rack->inputs[id == PORT_MIDI_IN].head;
  if (!sequence->atom.size) {
    sequence->atom = (LV2_Atom){sizeof sequence->body, rack->sequence_type};
  }
  LV2_Atom_Event* const event = lv2_atom_sequence_end(&sequence->body, sequence->atom.size);
  event->time.frames = time;
  memcpy((uint8_t*)event + sizeof event->time, atom, lv2_atom_total_size(atom));
  sequence->atom.size += lv2_atom_pad_size(sizeof *event + atom->size);
  rack_connect(rack, id, sequence);
}

void rack_send_midi(Rack* const rack, const PortId id, const int64_t time, const uint8_t message[3])
{
  const bool is_short = (message[0] & 0xF0) == LV2_MIDI_MSG_PGM_CHANGE;
  const struct {
    LV2_Atom atom;
    uint8_t bytes[3];
  } midi = {{is_short ? 2 : 3, rack->midi_type}, {message[0], message[1], message[2]}};
  rack_send(rack, id, time, &midi.atom);
}

void rack_fill(Rack* const rack, const Sound* const sound, const uint32_t count)
{
  memset(rack->in[0], 0, count * sizeof(float));
  for (const float* pitch = sound->pitches; *pitch > 0; ++pitch) {
    const double step = 2 * M_PI * 440 * exp2((*pitch - 69) / 12.0) / RATE;
    for (uint32_t i = 0; i < count; ++i) {
      rack->in[0][i] += 0.2F * (float)sin(step * (double)(rack->position + i));
    }
  }
  memcpy(rack->in[1], rack->in[0], count * sizeof(float));
}

void rack_run_bare(Rack* const rack, const uint32_t count)
{
  if (rack->events) {
    *rack->events = (LV2_Atom){rack->events_size - sizeof(LV2_Atom), 0};
  }
  rack->descriptor->run(rack->instance, count);
  rack->position += count;
  rack->inputs[0].head.atom.size = rack->inputs[1].head.atom.size = 0;
}

static void collect(Rack* const rack, const LV2_Atom* const atom, const uint64_t position)
{
  if (frame_atom_decode(&rack->format, atom, &rack->frame)) {
    ++rack->frame_count;
    return;
  }
  if (status_atom_decode(&rack->status_format, atom, &rack->contact, &rack->companion)) {
    ++rack->report_count;
    return;
  }
  const uint8_t* const bytes = LV2_ATOM_BODY_CONST(atom);
  ck_assert_uint_eq(atom->type, rack->midi_type);
  ck_assert_uint_eq(atom->size, bytes[0] >= LV2_MIDI_MSG_CLOCK ? 1 : 3);
  ck_assert(bytes[0] >= 0x80 && bytes[1] < 0x80 && bytes[2] < 0x80);
  ck_assert_int_lt(rack->message_count, MAX_MESSAGES);
  rack->messages[rack->message_count++] = (MidiMessage){position, bytes[0], bytes[1], bytes[2]};
}

void rack_run(Rack* const rack, const uint32_t count)
{
  const uint64_t start = rack->position;
  rack_run_bare(rack, count);
  if (!rack->events || !rack->events->type) {
    return;
  }
  ck_assert_uint_eq(rack->events->type, rack->sequence_type);
  ck_assert_uint_le(lv2_atom_total_size(rack->events), rack->events_size);

  int64_t time = 0;
  LV2_ATOM_SEQUENCE_FOREACH ((const LV2_Atom_Sequence*)rack->events, event) {
    ck_assert(event->time.frames >= time && event->time.frames < count);
    time = event->time.frames;
    collect(rack, &event->body, start + (uint64_t)time);
  }
}

void rack_play(Rack* const rack, const Sound* const sound, const double seconds)
{
  enum {
    BLOCK = 256
  };
  for (int done = 0; done < seconds * RATE; done += BLOCK) {
    rack_fill(rack, sound, BLOCK);
    rack_run(rack, BLOCK);
  }
}

float rack_level(const Rack* const rack, const int pitch_class)
{
  return rack->controls[PORT_LEVEL_C + pitch_class];
}

float rack_light(const Rack* const rack)
{
  float highest = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    highest = fmaxf(highest, rack_level(rack, i));
  }
  return highest;
}
