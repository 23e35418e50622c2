// SPDX-License-Identifier: ISC

#include "companion/base/suggest.h"
#include "companion/rig/file/settings.h"
#include "companion/show/show.h"
#include "companion/show/state.h"

#include <math.h>

// Quick enough to feel direct, and no flash.
static const float look_fade_seconds = 0.5F;

void show_set_master(Show* const show, const float master)
{
  pthread_mutex_lock(&show->mutex);
  show->faders.master = fminf(fmaxf(master, 0), 1);
  pthread_mutex_unlock(&show->mutex);
}

void show_set_blackout(Show* const show, const bool blackout)
{
  pthread_mutex_lock(&show->mutex);
  show->faders.blackout = blackout;
  pthread_mutex_unlock(&show->mutex);
}

void show_set_suspended(Show* const show, const bool is_suspended)
{
  pthread_mutex_lock(&show->mutex);
  show->is_suspended = is_suspended;
  pthread_mutex_unlock(&show->mutex);
}

void show_set_freeze(Show* const show, const bool freeze)
{
  pthread_mutex_lock(&show->mutex);
  show->faders.freeze = freeze;
  pthread_mutex_unlock(&show->mutex);
}

void show_toggle_blackout(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  show->faders.blackout = !show->faders.blackout;
  pthread_mutex_unlock(&show->mutex);
}

void show_toggle_freeze(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  show->faders.freeze = !show->faders.freeze;
  pthread_mutex_unlock(&show->mutex);
}

void show_set_cues(Show* const show, const bool are_obeyed)
{
  pthread_mutex_lock(&show->mutex);
  show->daw.is_ignored = !are_obeyed;
  pthread_mutex_unlock(&show->mutex);
}

void show_toggle_cues(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  show->daw.is_ignored = !show->daw.is_ignored;
  pthread_mutex_unlock(&show->mutex);
}

void show_step_scene(Show* const show, const bool is_forward)
{
  pthread_mutex_lock(&show->mutex);
  const Rig* const rig = show->stage->rig;
  const size_t index = (size_t)(show->stage->scene - rig->scenes);
  const size_t step = is_forward ? 1 : rig->scene_count - 1;
  const Scene* const scene = &rig->scenes[(index + step) % rig->scene_count];
  stage_fade(show->stage, scene, scene->fade_seconds);
  show->daw.is_overruled = true;
  pthread_mutex_unlock(&show->mutex);
}

bool show_set_scene(Show* const show, const char* const scene, const float fade_seconds,
                    Error* const error)
{
  pthread_mutex_lock(&show->mutex);
  const Scene* const found = rig_parse_scene(show->stage->rig, scene, error);
  if (found) {
    stage_fade(show->stage, found, fade_seconds >= 0 ? fade_seconds : found->fade_seconds);
    show->daw.is_overruled = true;
  }
  pthread_mutex_unlock(&show->mutex);
  return found;
}

bool show_set_style(Show* const show, const char* const fixture, const char* const key,
                    const char* const value, Error* const error)
{
  pthread_mutex_lock(&show->mutex);
  const Rig* const rig = show->stage->rig;
  const Fixture* const named = fixture ? rig_parse_fixture(rig, fixture, error) : NULL;
  bool ok = named || !fixture;
  for (size_t i = rig->fixture_count; ok && i-- > 0;) {
    const Light* const light = &show->stage->lights[i];
    if (fixture_is_within(light->fixture, named)) {
      Cue cue = mixer_cue(light->mixer);
      ok = settings_set_cue(&cue, light->fixture, IN_STYLE, key, value, error);
      if (ok) {
        light_fade(light, cue, look_fade_seconds);
      }
    }
  }
  pthread_mutex_unlock(&show->mutex);
  return ok;
}

bool show_set_look(Show* const show, const char* const fixture, const char* const look,
                   Error* const error)
{
  return look_type_parse(look, error) && show_set_style(show, fixture, "look", look, error);
}

void show_finish_fades(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  for (size_t i = show->stage->rig->fixture_count; i-- > 0;) {
    const Light* const light = &show->stage->lights[i];
    light_fade(light, mixer_cue(light->mixer), 0);
  }
  pthread_mutex_unlock(&show->mutex);
}

bool show_set_pattern(Show* const show, const char* const fixture, const char* const pattern,
                      Error* const error)
{
  const Pattern* const found = pattern ? pattern_find(pattern, error) : NULL;
  if (pattern && !found) {
    return false;
  }
  pthread_mutex_lock(&show->mutex);
  const Rig* const rig = show->stage->rig;
  const Fixture* const named = fixture ? rig_parse_fixture(rig, fixture, error) : NULL;
  const bool ok = named || !fixture;
  for (size_t i = 0; ok && i < rig->fixture_count; ++i) {
    Light* const light = &show->stage->lights[i];
    if (fixture_is_within(light->fixture, named)) {
      // Unless a group is named, each member shows its own wiring.
      const bool draws = named ? light->fixture == named : light->fixture->kind != FIXTURE_GROUP;
      light->pattern = draws ? found : NULL;
      light->pattern_seconds = 0;
    }
  }
  pthread_mutex_unlock(&show->mutex);
  return ok;
}
