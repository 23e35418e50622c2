// SPDX-License-Identifier: ISC

#include "companion/rig/rig.h"

#include "companion/base/suggest.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

void rig_free(Rig* const rig)
{
  if (!rig) {
    return;
  }
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    free(rig->fixtures[i].offsets);
    free(rig->fixtures[i].profile);
    free(rig->fixtures[i].map);
    free(rig->fixtures[i].motion.limits[MOTOR_PAN]);
    free(rig->fixtures[i].motion.limits[MOTOR_TILT]);
  }
  for (size_t i = 0; i < rig->scene_count; ++i) {
    free(rig->scenes[i].cues);
    free(rig->scenes[i].movements);
  }
  free(rig->outputs);
  free(rig->fixtures);
  free(rig->scenes);
  warnings_clear(&rig->warnings);
  free(rig);
}

void rig_lift_cable_limits(Rig* const rig)
{
  for (RigOutput* output = rig->outputs; output < rig->outputs + rig->output_count; ++output) {
    if (output->has_cable_limit) {
      output->target.max_fps = 0;
      output->has_cable_limit = false;
    }
  }
}

const Fixture* rig_find_fixture(const Rig* const rig, const char* const name)
{
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (!strcasecmp(rig->fixtures[i].name, name)) {
      return &rig->fixtures[i];
    }
  }
  return NULL;
}

const Fixture* rig_parse_fixture(const Rig* const rig, const char* const name, Error* const error)
{
  const Fixture* const fixture = rig_find_fixture(rig, name);
  if (!fixture) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < rig->fixture_count; ++i) {
      suggestion_offer(&suggestion, rig->fixtures[i].name);
    }
    suggestion_error(&suggestion, "fixture", error);
  }
  return fixture;
}

const Scene* rig_find_scene(const Rig* const rig, const char* const name)
{
  for (size_t i = 0; i < rig->scene_count; ++i) {
    if (!strcasecmp(rig->scenes[i].name, name)) {
      return &rig->scenes[i];
    }
  }
  return NULL;
}

const Scene* rig_numbered_scene(const Rig* const rig, const unsigned number)
{
  for (size_t i = 1; i < rig->scene_count; ++i) {
    if (rig->scenes[i].number == number) {
      return &rig->scenes[i];
    }
  }
  return NULL;
}

const Scene* rig_parse_scene(const Rig* const rig, const char* const name, Error* const error)
{
  const Scene* const scene = rig_find_scene(rig, name);
  if (!scene) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < rig->scene_count; ++i) {
      suggestion_offer(&suggestion, rig->scenes[i].name);
    }
    suggestion_error(&suggestion, "scene", error);
  }
  return scene;
}

void rig_take_new_names(Rig* const rig, const Rig* const successor)
{
  for (size_t i = 0; rig->fixture_count == successor->fixture_count && i < rig->fixture_count;
       ++i) {
    Fixture* const old = &rig->fixtures[i];
    const Fixture* const heir = &successor->fixtures[i];
    if (old->kind == heir->kind && old->output == heir->output &&
        !rig_find_fixture(successor, old->name) && !rig_find_fixture(rig, heir->name)) {
      memcpy(old->name, heir->name, sizeof old->name);
    }
  }
  for (size_t i = 0; rig->scene_count == successor->scene_count && i < rig->scene_count; ++i) {
    Scene* const old = &rig->scenes[i];
    const Scene* const heir = &successor->scenes[i];
    if (old->number == heir->number && !rig_find_scene(successor, old->name) &&
        !rig_find_scene(rig, heir->name)) {
      memcpy(old->name, heir->name, sizeof old->name);
    }
  }
}
