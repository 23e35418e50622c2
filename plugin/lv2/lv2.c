// SPDX-License-Identifier: ISC

#include "plugin/engine/engine.h"
#include "plugin/lv2/cv.h"
#include "plugin/lv2/inbox.h"
#include "plugin/lv2/inline_display.h"
#include "plugin/lv2/midi.h"
#include "plugin/lv2/midi_clock.h"
#include "plugin/lv2/position.h"
#include "wire/uris.h"

#include <lv2/core/lv2.h>
#include <lv2/core/lv2_util.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
  bool has_cv;
  bool writes_frames;
  bool owes_status;
  Engine engine;
  Events events;
  PositionReader position_reader;
  Midi midi;
  MidiClock clock;
  Cv cv;
  InlineDisplay display;
} Plugin;

static LV2_Handle instantiate(const LV2_Descriptor* const descriptor, const double rate_hz,
                              const char* const bundle_path, const LV2_Feature* const* features)
{
  (void)bundle_path;
  const Variant variant = variant_find(descriptor->URI);
  Plugin* const plugin = calloc(1, sizeof(Plugin));
  if (!plugin || !engine_init(&plugin->engine, variant, rate_hz)) {
    free(plugin);
    return NULL;
  }
  plugin->has_cv = port_exists(variant, PORT_CV_C);

  // Ardour passes a frame to nothing but the plugin's window, which needs none. Once that window
  // has been destroyed, its queue fills in seconds, and the audio thread logs an error for each.
  plugin->writes_frames = !lv2_features_data(features, URI_ARDOUR_FEATURE);

  const LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  events_init(&plugin->events, map);
  position_reader_init(&plugin->position_reader, map);
  inline_display_init(&plugin->display, lv2_features_data(features, URI_DISPLAY_QUEUE_DRAW));
  return plugin;
}

static void connect_port(LV2_Handle handle, const uint32_t index, void* const buffer)
{
  Plugin* const plugin = handle;
  wiring_connect(&plugin->engine.wiring, index, buffer);
}

static void activate(LV2_Handle handle)
{
  // The MIDI state stays, so that the first frame releases any note that was left on.
  Plugin* const plugin = handle;
  engine_activate(&plugin->engine);
  plugin->cv = (Cv){0};
}

static void pass_on_frame(Plugin* const plugin, const ChordlightFrame* const frame,
                          const uint32_t time)
{
  const bool wants_clock = plugin->engine.controls[PORT_MIDI_CLOCK] > 0;
  if (wants_clock || plugin->clock.is_running) {
    midi_clock_follow(&plugin->clock, wants_clock, frame, plugin->engine.beat.rate_hz,
                      &plugin->events, time);
  }
  if (plugin->events.sequence) {
    midi_update(&plugin->midi, plugin->engine.controls, frame, &plugin->events, time);
    if (plugin->writes_frames) {
      events_add_frame(&plugin->events, time, frame);
    }
  }
  if (plugin->has_cv) {
    cv_aim(&plugin->cv, frame);
  }
  inline_display_update(&plugin->display, frame);
}

// Plays a block's samples from `done` up to `end`.
static void play(Plugin* const plugin, size_t done, const size_t end)
{
  while (done < end) {
    const size_t start = done;
    const ChordlightFrame* const frame = engine_advance(&plugin->engine, &done, end);
    if (plugin->has_cv) {
      cv_write(&plugin->cv, &plugin->engine.wiring.buffers[PORT_CV_C], start, done);
    }
    if (plugin->clock.is_running) {
      midi_clock_run(&plugin->clock, &plugin->events, (uint32_t)start, (uint32_t)done);
    }
    if (frame) {
      pass_on_frame(plugin, frame, (uint32_t)done - 1);
    }
  }
}

// Either port may bring anything: Carla passes its MIDI to `control`.
static void obey(Plugin* const plugin, const LV2_Atom* const atom)
{
  Engine* const engine = &plugin->engine;
  if (atom->type == plugin->events.midi_type) {
    caller_hear(&engine->caller, LV2_ATOM_BODY_CONST(atom), atom->size);
  } else if (status_atom_is_request(&plugin->events.status_format, atom)) {
    plugin->owes_status = true;
  } else {
    position_read(&plugin->position_reader, atom, engine->position, engine->beat.rate_hz,
                  &engine->beat.transport);
  }
}

// Plays up to each of the host's events, and obeys it. Returns the samples played.
static size_t obey_host(Plugin* const plugin, const uint32_t sample_count)
{
  void* const* const buffers = plugin->engine.wiring.buffers;
  Inbox control = inbox_open(buffers[PORT_CONTROL], plugin->events.sequence_type);
  Inbox midi = inbox_open(buffers[PORT_MIDI_IN], plugin->events.sequence_type);
  int64_t done = 0;
  while (control.next || midi.next) {
    const LV2_Atom_Event* const event = inbox_take_earliest(&control, &midi);
    const int64_t time = event->time.frames < sample_count ? event->time.frames : sample_count;
    if (time > done) {
      play(plugin, (size_t)done, (size_t)time);
      done = time;
    }
    obey(plugin, &event->body);
  }
  return (size_t)done;
}

static void run(LV2_Handle handle, const uint32_t sample_count)
{
  Plugin* const plugin = handle;
  engine_begin(&plugin->engine);
  events_begin(&plugin->events, plugin->engine.wiring.buffers[PORT_EVENTS]);
  play(plugin, obey_host(plugin, sample_count), sample_count);
  if (plugin->owes_status && sample_count) {
    events_add_status(&plugin->events, sample_count - 1, sender_report(plugin->engine.sender));
    plugin->owes_status = false;
  }
  engine_end(&plugin->engine);
}

static void deactivate(LV2_Handle handle)
{
  Plugin* const plugin = handle;
  engine_deactivate(&plugin->engine);
}

static void cleanup(LV2_Handle handle)
{
  Plugin* const plugin = handle;
  inline_display_destroy(&plugin->display);
  engine_destroy(&plugin->engine);
  free(plugin);
}

static DisplaySurface* render(LV2_Handle handle, const uint32_t width, const uint32_t max_height)
{
  Plugin* const plugin = handle;
  return inline_display_render(&plugin->display, width, max_height);
}

static const void* extension_data(const char* const uri)
{
  static const DisplayInterface display = {render};
  return strcmp(uri, URI_DISPLAY_INTERFACE) == 0 ? &display : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(const uint32_t index)
{
  static const LV2_Descriptor descriptors[] = {
      {URI_MONO, instantiate, connect_port, activate, run, deactivate, cleanup, extension_data},
      {URI_STEREO, instantiate, connect_port, activate, run, deactivate, cleanup, extension_data},
      {URI_CV, instantiate, connect_port, activate, run, deactivate, cleanup, extension_data},
  };
  return index < sizeof descriptors / sizeof descriptors[0] ? &descriptors[index] : NULL;
}
