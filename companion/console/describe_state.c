// SPDX-License-Identifier: ISC

#include "companion/console/describe.h"
#include "companion/console/thumbnail.h"
#include "companion/control/json_style.h"
#include "companion/control/json_text.h"

#include <stdlib.h>

// Shared among the fixtures. It keeps an answer to about 50 kB, however large the rig.
static const size_t pixel_budget = 8192;

static const char* const output_state_names[] = {
    [OUTPUT_CONNECTING] = "connecting",
    [OUTPUT_UP] = "up",
    [OUTPUT_DOWN] = "down",
    [OUTPUT_RELEASED] = "released",
};

static json_t* list_by_class(const float values[CHORDLIGHT_CLASS_COUNT])
{
  json_t* const list = json_array();
  for (size_t i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    json_array_append_new(list, json_real(values[i]));
  }
  return list;
}

static json_t* describe_music(const ChordlightFrame* const frame)
{
  const int lead =
      frame->note_count ? chordlight_pitch_class(frame->notes[0].pitch) : CHORDLIGHT_NO_CLASS;
  // clang-format off
  return json_pack("{so so ss ss sf so sf sf sf sI si sf}",
                   "levels", list_by_class(frame->levels),
                   "hues", list_by_class(frame->hues),
                   "lead", chordlight_class_name(lead),
                   "chord", chordlight_chord_name(frame->chord_root, frame->chord),
                   "loudness", frame->loudness,
                   "magnitudes", list_by_class(frame->magnitudes),
                   "energy", frame->energy,
                   "tempo_bpm", frame->tempo_bpm,
                   "beat_phase", frame->beat_phase,
                   "beat_count", (json_int_t)frame->beat_count,
                   "bar_beat", (int)frame->bar_beat,
                   "beat_confidence", frame->beat_confidence);
  // clang-format on
}

static json_t* describe_region(const FixtureStatus* const fixture)
{
  const Region* const region = &fixture->region;
  // clang-format off
  return !fixture->group ? json_null() : json_pack("{si si si si sb}",
                                                   "left", (int)region->left,
                                                   "top", (int)region->top,
                                                   "width", (int)region->width,
                                                   "height", (int)region->height,
                                                   "is_upright", region->is_upright);
  // clang-format on
}

static json_t* describe_fixture(const FixtureStatus* const fixture, const size_t max_pixels)
{
  const bool has_output = fixture->output != FIXTURE_NO_OUTPUT;
  const bool has_source = fixture->source_id != FIXTURE_ANY_SOURCE;
  // clang-format off
  return json_pack("{so ss si so so so so sb ss ss so sf ss? so}",
                   "name", json_text(fixture->name),
                   "kind", fixture_kind_name(fixture->kind),
                   "pixels", (int)layout_pixel_count(fixture->layout),
                   "output", has_output ? json_integer((int)fixture->output) : json_null(),
                   "source", has_source ? json_integer(fixture->source_id) : json_null(),
                   "group", fixture->group ? json_text(fixture->group) : json_null(),
                   "region", describe_region(fixture),
                   "is_apart", fixture->is_shown_apart,
                   "look", fixture->shown_cue.look->name,
                   "shown_look", fixture->shown_look->name,
                   "style", json_style(&fixture->shown_cue.style),
                   "level", fixture->shown_cue.level,
                   "pattern", fixture->pattern ? fixture->pattern->name : NULL,
                   "picture", thumbnail_describe(fixture->layout, fixture->pixels, max_pixels));
  // clang-format on
}

static json_t* describe_source(const SourceStatus* const source)
{
  // clang-format off
  return json_pack("{sI so so}",
                   "id", (json_int_t)source->frame.source_id,
                   "name", json_text(source->origin.name),
                   "music", describe_music(&source->frame));
  // clang-format on
}

static json_t* describe_output(const OutputStatus* const output)
{
  // clang-format off
  return json_pack("{so ss ss so sf}",
                   "name", json_text(output->name),
                   "protocol", output->protocol,
                   "state", output_state_names[output->health.state],
                   "problem", json_text(output->health.problem.text),
                   "fps", output->health.fps);
  // clang-format on
}

static json_t* describe_plugin(const Host* const host)
{
  json_t* const values = json_object();
  for (PortId id = 0; host && id < PORT_COUNT; ++id) {
    if (host_offers(id)) {
      json_object_set_new(values, port_info(id)->symbol, json_real(host_value(host, id)));
    }
  }
  return values;
}

static json_t* describe_daw(const Snapshot* const now)
{
  const char* const scene = now->scenes[now->shown_scene].name;
  // clang-format off
  return json_pack("{so si sf sb}",
                   "scene", now->daw_holds_scene ? json_text(scene) : json_null(),
                   "scene_number", (int)now->daw_cues.scene_number,
                   "master", 1 - now->daw_cues.dimming,
                   "blackout", now->daw_cues.blackout);
  // clang-format on
}

static json_t* describe_snapshot(const Snapshot* const now, const Host* const host)
{
  json_t* const scenes = json_array();
  for (size_t i = 0; i < now->scene_count; ++i) {
    json_array_append_new(scenes, json_text(now->scenes[i].name));
  }
  json_t* const fixtures = json_array();
  for (size_t i = 0; i < now->fixture_count; ++i) {
    const size_t max_pixels = pixel_budget / now->fixture_count;
    json_array_append_new(fixtures, describe_fixture(&now->fixtures[i], max_pixels));
  }
  json_t* const sources = json_array();
  for (size_t i = 0; i < now->source_count; ++i) {
    json_array_append_new(sources, describe_source(&now->sources[i]));
  }
  json_t* const outputs = json_array();
  for (size_t i = 0; i < now->output_count; ++i) {
    json_array_append_new(outputs, describe_output(&now->outputs[i]));
  }
  // clang-format off
  return json_pack("{sf sb sb sb so so so so so so so so}",
                   "master", now->faders.master,
                   "blackout", now->faders.blackout,
                   "freeze", now->faders.freeze,
                   "cues", !now->ignores_daw,
                   "daw", describe_daw(now),
                   "scene", json_text(now->scenes[now->scene].name),
                   "scenes", scenes,
                   "music", describe_music(&now->frame),
                   "fixtures", fixtures,
                   "sources", sources,
                   "outputs", outputs,
                   "plugin", describe_plugin(host));
  // clang-format on
}

json_t* describe_state(const ControlContext context)
{
  Snapshot* const now = show_snapshot(context.show);
  json_t* const state = now ? describe_snapshot(now, context.host) : NULL;
  if (state) {
    json_object_set_new(state, "is_tapped", json_boolean(now->is_tapped));
  }
  snapshot_free(now);
  return state;
}
