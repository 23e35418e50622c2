// SPDX-License-Identifier: ISC

#include "companion/show/stage.h"

#include "companion/output/capacity.h"
#include "companion/show/flashes.h"
#include "companion/show/release.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Light* stage_light(const Stage* const stage, const Fixture* const fixture)
{
  return &stage->lights[fixture - stage->rig->fixtures];
}

static bool allocate(Stage* const stage)
{
  const Rig* const rig = stage->rig;
  stage->lights = calloc(rig->fixture_count, sizeof(Light));
  stage->slots = calloc(rig->output_count + 1, sizeof(OutputSlot));
  stage->limiter = limiter_new((Layout){LAYOUT_STRIP, 1, 1});
  bool ok = stage->lights && stage->slots && stage->limiter;
  for (size_t i = rig->fixture_count; ok && i-- > 0;) {
    const Fixture* const fixture = &rig->fixtures[i];
    Light* const group = fixture->group ? stage_light(stage, fixture->group) : NULL;
    ok = light_init(&stage->lights[i], fixture, group, stage->scene->cues[i]);
  }
  for (size_t i = 0; ok && i < rig->fixture_count; ++i) {
    ok = light_find_gaps(&stage->lights[i]);
  }
  for (size_t i = 0; ok && i < rig->output_count; ++i) {
    stage->slots[i].channels = calloc(rig->outputs[i].shape.channel_count + 1, 1);
    ok = stage->slots[i].channels;
  }
  return ok;
}

Stage* stage_new(Rig* const rig, Error* const error)
{
  Stage* const stage = calloc(1, sizeof(Stage));
  if (stage) {
    stage->rig = rig;
    stage->scene = &rig->scenes[rig->start_scene];
    if (allocate(stage)) {
      return stage;
    }
    stage_free(stage);
  } else {
    rig_free(rig);
  }
  error_set(error, "out of memory for this rig; use fewer pixels");
  return NULL;
}

void stage_free(Stage* const stage)
{
  if (!stage) {
    return;
  }
  Output* outputs[RIG_MAX_OUTPUTS];
  const size_t output_count = stage_release_outputs(stage, outputs);
  for (size_t i = 0; i < output_count; ++i) {
    output_close(outputs[i]);
  }
  for (size_t i = 0; stage->slots && i < stage->rig->output_count; ++i) {
    free(stage->slots[i].channels);
  }
  for (size_t i = 0; stage->lights && i < stage->rig->fixture_count; ++i) {
    light_clear(&stage->lights[i]);
  }
  limiter_free(stage->limiter);
  free(stage->slots);
  free(stage->lights);
  rig_free(stage->rig);
  free(stage);
}

/// Tells an open output what to send last. It uses up the slot's channels.
static void park(const Stage* const stage, const size_t index)
{
  const Rig* const rig = stage->rig;
  OutputSlot* const slot = &stage->slots[index];
  memset(slot->channels, 0, rig->outputs[index].shape.channel_count);
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (rig->fixtures[i].output == index) {
      patch_park(stage->lights[i].patch, slot->channels);
    }
  }
  output_set_black(slot->output, slot->channels);
}

void stage_connect(Stage* const stage, const size_t index, Output* const output)
{
  stage->slots[index].output = output;
  park(stage, index);
}

size_t stage_release_outputs(Stage* const stage, Output** const outputs)
{
  size_t count = 0;
  for (size_t i = 0; stage->slots && i < stage->rig->output_count; ++i) {
    if (stage->slots[i].output) {
      output_stop(stage->slots[i].output);
      outputs[count++] = stage->slots[i].output;
      stage->slots[i].output = NULL;
    }
  }
  return count;
}

void stage_fade(Stage* const stage, const Scene* const scene, const float seconds)
{
  stage->scene = scene;
  stage->parked_scene = NULL;
  for (size_t i = stage->rig->fixture_count; i-- > 0;) {
    light_fade(&stage->lights[i], scene->cues[i], seconds);
  }
}

void stage_lend(Stage* const stage, const Scene* const scene)
{
  for (size_t i = 0; !stage->parked_scene && i < stage->rig->fixture_count; ++i) {
    stage->lights[i].parked_cue = mixer_cue(stage->lights[i].mixer);
  }
  const Scene* const own = stage_own_scene(stage);
  stage_fade(stage, scene, scene->fade_seconds);
  stage->parked_scene = own;
}

void stage_take_back(Stage* const stage)
{
  stage->scene = stage->parked_scene;
  stage->parked_scene = NULL;
  for (size_t i = stage->rig->fixture_count; i-- > 0;) {
    light_fade(&stage->lights[i], stage->lights[i].parked_cue, stage->scene->fade_seconds);
  }
}

const Scene* stage_own_scene(const Stage* const stage)
{
  return stage->parked_scene ? stage->parked_scene : stage->scene;
}

bool stage_hears(const Stage* const stage, const uint32_t source_id)
{
  for (size_t i = 0; i < stage->rig->fixture_count; ++i) {
    const long wanted = stage->rig->fixtures[i].source_id;
    if (wanted == FIXTURE_ANY_SOURCE || (uint32_t)wanted == source_id) {
      return true;
    }
  }
  return false;
}

bool stage_sends_as(const Stage* const stage, const uint32_t token)
{
  for (size_t i = 0; i < stage->rig->output_count; ++i) {
    if (stage->slots[i].output && output_token(stage->slots[i].output) == token) {
      return true;
    }
  }
  return false;
}

double stage_lowest_fps(const Stage* const stage)
{
  double fps = INFINITY;
  for (size_t i = 0; i < stage->rig->output_count; ++i) {
    fps = fmin(fps, target_max_fps(&stage->rig->outputs[i].target, stage->rig->outputs[i].shape));
  }
  return fps;
}

double stage_shortest_delay_seconds(const Stage* const stage)
{
  double seconds = INFINITY;
  for (size_t i = 0; i < stage->rig->fixture_count; ++i) {
    seconds = fmin(seconds, stage->rig->fixtures[i].delay_seconds);
  }
  return seconds;
}

double stage_longest_delay_seconds(const Stage* const stage)
{
  double seconds = 0;
  for (size_t i = 0; i < stage->rig->fixture_count; ++i) {
    seconds = fmax(seconds, stage->rig->fixtures[i].delay_seconds);
  }
  return seconds;
}

/// The fixtures of one device fade out together, once the last of them can do without it.
static void weigh_claims(Stage* const stage, const Faders faders, const float elapsed_seconds)
{
  Light* const end = stage->lights + stage->rig->fixture_count;
  for (size_t i = 0; i < stage->rig->output_count; ++i) {
    stage->slots[i].claim = 0;
  }
  for (Light* light = stage->lights; light < end; ++light) {
    if (light->fixture->output != FIXTURE_NO_OUTPUT) {
      OutputSlot* const slot = &stage->slots[light->fixture->output];
      slot->claim = fmaxf(slot->claim, release_follow(light, faders, elapsed_seconds));
    }
  }
  for (const Light* light = stage->lights; light < end; ++light) {
    const size_t output = light->fixture->output;
    if (output != FIXTURE_NO_OUTPUT && stage->slots[output].claim < 1) {
      canvas_dim(light_canvas(light), stage->slots[output].claim);
    }
  }
}

/// Heads stay where they are at the exit, so what is sent last moves with them.
static void steer(const Stage* const stage, const Faders faders, const float elapsed_seconds)
{
  const Rig* const rig = stage->rig;
  bool has_moved[RIG_MAX_OUTPUTS] = {false};
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    const size_t output = rig->fixtures[i].output;
    if (rig->fixtures[i].profile) {
      has_moved[output] |= light_steer(&stage->lights[i], stage->scene->movements[i], faders,
                                       stage->slots[output].claim > 0, elapsed_seconds);
    }
  }
  for (size_t i = 0; i < rig->output_count; ++i) {
    if (has_moved[i] && stage->slots[i].output) {
      park(stage, i);
    }
  }
}

/// A relay passes a DAW's cues on, for the far end to obey with its own scenes.
static void fill_slot(OutputSlot* const slot, const Light* const light, const Faders own_faders,
                      const DawCues daw_cues)
{
  if (light->fixture->kind == FIXTURE_RELAY) {
    slot->frame = light_dimmed_frame(light, own_faders);
    frame_set_cues(&slot->frame, daw_cues);
  } else {
    light_write(light, slot->channels);
  }
}

void stage_render(Stage* const stage, const Sources* const sources, const Faders own_faders,
                  const double now_seconds, const float elapsed_seconds)
{
  Faders faders = own_faders;
  faders.master *= 1 - stage->daw_cues.dimming;
  faders.blackout |= stage->daw_cues.blackout;

  const Rig* const rig = stage->rig;
  for (size_t i = rig->fixture_count; i-- > 0;) {
    const Fixture* const fixture = &rig->fixtures[i];
    const ChordlightFrame* const frame =
        sources_frame(sources, fixture->source_id, now_seconds, fixture->delay_seconds);
    light_render(&stage->lights[i], frame, faders, elapsed_seconds);
  }
  weigh_claims(stage, faders, elapsed_seconds);
  steer(stage, faders, elapsed_seconds);
  flashes_limit(stage->lights, rig->fixture_count, rig->limit_flashes ? stage->limiter : NULL,
                elapsed_seconds);

  for (const Light* light = stage->lights; light < stage->lights + rig->fixture_count; ++light) {
    if (light->fixture->output != FIXTURE_NO_OUTPUT) {
      fill_slot(&stage->slots[light->fixture->output], light, own_faders, stage->daw_cues);
    }
  }

  for (OutputSlot* slot = stage->slots; slot < stage->slots + rig->output_count; ++slot) {
    if (slot->output && slot->claim > 0) {
      output_submit(slot->output, slot->channels, &slot->frame);
    } else if (slot->output) {
      output_release(slot->output);
    }
  }
}
