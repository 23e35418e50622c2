// SPDX-License-Identifier: ISC

#include "companion/show/snapshot.h"

#include "companion/output/url.h"

#include <stdlib.h>
#include <string.h>

static bool copy_fixture(FixtureStatus* const status, const Light* const light,
                         const bool is_parked)
{
  const Fixture* const fixture = light->fixture;
  const size_t size = layout_pixel_count(fixture->layout) * sizeof(ChordlightRgb);
  *status = (FixtureStatus){
      .kind = fixture->kind,
      .layout = fixture->layout,
      .output = fixture->output,
      .region = fixture->region,
      .source_id = fixture->source_id,
      .shown_look = mixer_look(light_painter(light)->mixer),
      .is_shown_apart = light->group && !mixer_yields(light->mixer),
      .cue = is_parked ? light->parked_cue : mixer_cue(light->mixer),
      .shown_cue = mixer_cue(light->mixer),
      .pattern = light->pattern,
      .pixels = malloc(size),
  };
  status->is_apart = is_parked && light->group
                         ? !cue_looks_alike(&light->parked_cue, &light->group->parked_cue)
                         : status->is_shown_apart;
  if (!status->pixels) {
    return false;
  }
  memcpy(status->name, fixture->name, sizeof status->name);
  memcpy(status->pixels, light->pixels, size);
  return true;
}

static void copy_output(OutputStatus* const status, const Target* const target,
                        Output* const output)
{
  memcpy(status->name, target->name, sizeof status->name);
  status->protocol = target_protocol_name(target);
  status->health = output ? output_health(output) : (OutputHealth){.state = OUTPUT_CONNECTING};
}

static bool copy_stage(Snapshot* const snapshot, const Stage* const stage)
{
  const Rig* const rig = stage->rig;
  snapshot->fixtures = calloc(rig->fixture_count, sizeof(FixtureStatus));
  snapshot->outputs = calloc(rig->output_count + 1, sizeof(OutputStatus));
  snapshot->scenes = calloc(rig->scene_count, sizeof(SceneStatus));
  if (!snapshot->fixtures || !snapshot->outputs || !snapshot->scenes) {
    return false;
  }

  snapshot->fixture_count = rig->fixture_count;
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (!copy_fixture(&snapshot->fixtures[i], &stage->lights[i], stage->parked_scene)) {
      return false;
    }
    snapshot->fixtures[i].scenes_cue = stage_own_scene(stage)->cues[i];
    const Fixture* const group = rig->fixtures[i].group;
    snapshot->fixtures[i].group = group ? snapshot->fixtures[group - rig->fixtures].name : NULL;
  }
  snapshot->output_count = rig->output_count;
  for (size_t i = 0; i < rig->output_count; ++i) {
    copy_output(&snapshot->outputs[i], &rig->outputs[i].target, stage->slots[i].output);
  }
  snapshot->scene_count = rig->scene_count;
  for (size_t i = 0; i < rig->scene_count; ++i) {
    memcpy(snapshot->scenes[i].name, rig->scenes[i].name, RIG_NAME_SIZE);
    snapshot->scenes[i].number = rig->scenes[i].number;
  }
  snapshot->scene = (size_t)(stage_own_scene(stage) - rig->scenes);
  snapshot->shown_scene = (size_t)(stage->scene - rig->scenes);
  snapshot->daw_holds_scene = stage->parked_scene;
  snapshot->frame = stage->lights[0].frame;
  return true;
}

Snapshot* snapshot_new(const Stage* const stage, const Sources* const sources,
                       const double now_seconds)
{
  Snapshot* const snapshot = calloc(1, sizeof(Snapshot));
  if (!snapshot) {
    return NULL;
  }
  snapshot->sources = malloc(SOURCES_MAX * sizeof(SourceStatus));
  if (!snapshot->sources || !copy_stage(snapshot, stage)) {
    snapshot_free(snapshot);
    return NULL;
  }
  snapshot->source_count = sources_describe(sources, now_seconds, snapshot->sources);
  return snapshot;
}

void snapshot_free(Snapshot* const snapshot)
{
  if (!snapshot) {
    return;
  }
  for (size_t i = 0; i < snapshot->fixture_count; ++i) {
    free(snapshot->fixtures[i].pixels);
  }
  free(snapshot->sources);
  free(snapshot->fixtures);
  free(snapshot->outputs);
  free(snapshot->scenes);
  free(snapshot);
}
