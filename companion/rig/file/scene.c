// SPDX-License-Identifier: ISC

#include "companion/rig/file/scene.h"

#include "companion/base/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// Reads an entry such as "shelf.look = cells".
static bool read_cue(const Rig* const rig, const Scene* const scene, const Entry* const entry,
                     Error* const error)
{
  const char* const dot = strrchr(entry->key, '.');
  char name[2 * RIG_NAME_SIZE];
  snprintf(name, sizeof name, "%.*s", (int)(dot - entry->key), entry->key);
  const Fixture* const fixture = rig_find_fixture(rig, name);
  if (!fixture) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < rig->fixture_count; ++i) {
      suggestion_offer(&suggestion, rig->fixtures[i].name);
    }
    return suggestion_error(&suggestion, "fixture", error);
  }
  return settings_set_cue(&scene->cues[fixture - rig->fixtures], fixture, IN_CUE, dot + 1,
                          entry->value, error);
}

/// Reads an entry such as "look = cells", or the scene's own fade.
static bool read_for_all(const Rig* const rig, Scene* const scene, const Entry* const entry,
                         Error* const error)
{
  Settings own = {.fade_seconds = scene->fade_seconds};
  bool ok = settings_set(&own, IN_SCENE, entry->key, entry->value, error);
  scene->fade_seconds = own.fade_seconds;
  for (size_t i = 0; ok && i < rig->fixture_count; ++i) {
    ok = settings_set_cue(&scene->cues[i], &rig->fixtures[i], IN_SCENE, entry->key, entry->value,
                          error);
  }
  return ok;
}

/// Keys for one fixture win over keys for all, wherever they stand.
static bool read_scene(const Rig* const rig, Scene* const scene, const Section* const section,
                       Error* const error)
{
  const Entry* const end = section->entries ? section->entries + section->entry_count : NULL;
  for (const Entry* entry = section->entries; entry != end; ++entry) {
    if (!strchr(entry->key, '.') && !read_for_all(rig, scene, entry, error)) {
      return section_blame_entry(section, entry, error);
    }
  }
  for (const Entry* entry = section->entries; entry != end; ++entry) {
    if (strchr(entry->key, '.') && !read_cue(rig, scene, entry, error)) {
      return section_blame_entry(section, entry, error);
    }
  }
  return true;
}

bool scene_add(Rig* const rig, const Section* const section, const Settings* const defaults,
               Error* const error)
{
  if (section && rig_find_scene(rig, section->name)) {
    error_set(error,
              "that name is taken by the scene that the fixtures' own keys make (rename it)");
    return section_blame(section, NULL, error);
  }
  Scene* const scene = &rig->scenes[rig->scene_count++];
  snprintf(scene->name, sizeof scene->name, "%s", section ? section->name : "default");
  scene->fade_seconds = defaults->fade_seconds;
  scene->cues = calloc(rig->fixture_count, sizeof(Cue));
  if (!scene->cues) {
    return error_set(error, "out of memory");
  }
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    scene->cues[i] = (Cue){rig->fixtures[i].look, 1, rig->fixtures[i].style};
  }
  return !section || read_scene(rig, scene, section, error);
}
