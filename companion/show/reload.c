// SPDX-License-Identifier: ISC

#include "companion/show/reload.h"

#include "companion/output/url.h"

#include <strings.h>

// Soon enough to show what an edit did, and no flash.
static const float edit_fade_seconds = 0.3F;

static void inherit_output(Stage* const stage, const size_t index, Stage* const old)
{
  const RigOutput* const wanted = &stage->rig->outputs[index];
  for (size_t i = 0; !stage->slots[index].output && i < old->rig->output_count; ++i) {
    const RigOutput* const open = &old->rig->outputs[i];
    if (old->slots[i].output && target_equal(&open->target, &wanted->target) &&
        open->shape.channel_count == wanted->shape.channel_count &&
        open->shape.pixel_size == wanted->shape.pixel_size) {
      stage_connect(stage, index, old->slots[i].output);
      old->slots[i].output = NULL;
    }
  }
}

static const Cue* scenes_cue(const Stage* const stage, const Light* const light)
{
  return &stage->scene->cues[light - stage->lights];
}

/// Returns a chosen cue with the keys that an edit has changed in its scene.
static Cue follow_edit(Cue cue, const Cue* const before, const Cue* const after)
{
  cue.look = before->look == after->look ? cue.look : after->look;
  style_follow_change(&cue.style, &before->style, &after->style);
  cue.level = after->level;
  return cue;
}

/// What the user chose stays, unless the new rig changes the scene, or that very key in it.
/// `old_light` is null for a new fixture.
static Cue inherited_cue(const Stage* const stage, const Light* const light, const Stage* const old,
                         const Light* const old_light)
{
  const Cue* const after = scenes_cue(stage, light);
  const bool is_kept = old_light && !strcasecmp(stage->scene->name, old->scene->name);
  const bool was_apart = is_kept && old_light->group && !mixer_yields(old_light->mixer);
  Cue cue = *after;
  if (light->group && !was_apart && cue_looks_alike(after, scenes_cue(stage, light->group))) {
    cue = mixer_cue(light->group->mixer);
  } else if (is_kept) {
    cue = follow_edit(mixer_cue(old_light->mixer), scenes_cue(old, old_light), after);
  }
  cue.level = after->level;
  return cue;
}

/// A light that is new to a running show falls in with one that hears the same music.
static void join_a_peer(const Light* const light, const Stage* const old)
{
  for (size_t i = 0; i < old->rig->fixture_count; ++i) {
    const Light* const peer = &old->lights[i];
    if (peer->fixture->source_id == light->fixture->source_id &&
        peer->fixture->delay_seconds == light->fixture->delay_seconds) {
      mixer_join(light->mixer, peer->mixer);
      if (!light->fixture->profile) {
        return;
      }
      if (peer->fixture->profile) {
        motors_join(patch_motors(light->patch), patch_motors(peer->patch));
        return;
      }
    }
  }
}

/// Parks the stage's scene as the old one's was, and shows the DAW's if the rig still has it.
static void inherit_loan(Stage* const stage, const Stage* const old)
{
  const Rig* const rig = stage->rig;
  const Scene* const own = stage->scene;
  const Scene* const called = rig_find_scene(rig, old->scene->name);
  stage_fade(stage, called ? called : own, 0);
  stage->parked_scene = own;

  const bool is_kept = !strcasecmp(own->name, old->parked_scene->name);
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    const Fixture* const namesake = rig_find_fixture(old->rig, rig->fixtures[i].name);
    stage->lights[i].parked_cue = own->cues[i];
    if (is_kept && namesake) {
      const Cue* const before = &old->parked_scene->cues[namesake - old->rig->fixtures];
      stage->lights[i].parked_cue =
          follow_edit(stage_light(old, namesake)->parked_cue, before, &own->cues[i]);
    }
  }
}

void reload_inherit(Stage* const stage, Stage* const old)
{
  const Rig* const rig = stage->rig;
  rig_take_new_names(old->rig, rig);
  const Scene* const old_scene = stage_own_scene(old);
  const bool scene_was_chosen = old_scene != &old->rig->scenes[old->rig->start_scene];
  const Scene* const same_scene = rig_find_scene(rig, old_scene->name);
  if (scene_was_chosen && same_scene) {
    stage_fade(stage, same_scene, 0);
  }
  if (old->parked_scene) {
    inherit_loan(stage, old);
  }

  for (size_t i = 0; i < rig->fixture_count; ++i) {
    join_a_peer(&stage->lights[i], old);
  }
  for (size_t i = rig->fixture_count; i-- > 0;) {
    const Fixture* const namesake = rig_find_fixture(old->rig, rig->fixtures[i].name);
    Light* const light = &stage->lights[i];
    Light* const old_light = namesake ? stage_light(old, namesake) : NULL;
    light_fade(light, inherited_cue(stage, light, old, old_light), 0);
    if (old_light) {
      light_inherit(light, old_light, edit_fade_seconds);
    }
  }
  for (size_t i = 0; i < rig->output_count; ++i) {
    inherit_output(stage, i, old);
  }

  Limiter* const fresh = stage->limiter;
  stage->limiter = old->limiter;
  old->limiter = fresh;
}
