// SPDX-License-Identifier: ISC

#include "companion/rig/file/scene.h"

#include "wire/ports.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static_assert(RIG_MAX_SCENES - 1 <= LAST_SCENE_NUMBER, "every place in the file is a number");

/// Sets a key for a fixture and all within it, or for all if that is null.
static bool set_cues(const Rig* const rig, const Scene* const scene, const Fixture* const named,
                     const char* const key, const char* const value, Error* const error)
{
  bool ok = true;
  for (size_t i = 0; ok && i < rig->fixture_count; ++i) {
    const Fixture* const fixture = &rig->fixtures[i];
    ok =
        !fixture_is_within(fixture, named) ||
        (settings_set_cue(&scene->cues[i], fixture, named ? IN_CUE : IN_SCENE, key, value, error) &&
         settings_set_movement(&scene->movements[i], key, value, error));
  }
  return ok;
}

/// Reads an entry such as "shelf.look = cells", if that fixture is in so many groups.
static bool read_cue(const Rig* const rig, const Scene* const scene, const Entry* const entry,
                     const size_t depth, Error* const error)
{
  const char* const dot = strrchr(entry->key, '.');
  char name[2 * RIG_NAME_SIZE];
  snprintf(name, sizeof name, "%.*s", (int)(dot - entry->key), entry->key);
  const Fixture* const fixture = rig_parse_fixture(rig, name, error);
  return fixture && (fixture_depth(fixture) != depth ||
                     set_cues(rig, scene, fixture, dot + 1, entry->value, error));
}

/// Reads an entry such as "look = cells", or the scene's own fade or number.
static bool read_for_all(const Rig* const rig, Scene* const scene, const Entry* const entry,
                         Error* const error)
{
  Settings own = {.fade_seconds = scene->fade_seconds, .number = scene->number};
  const bool ok = settings_set(&own, IN_SCENE, entry->key, entry->value, error);
  scene->fade_seconds = own.fade_seconds;
  scene->number = (unsigned)own.number;
  return ok && set_cues(rig, scene, NULL, entry->key, entry->value, error);
}

/// A member's keys win over its group's, and those over keys for all, wherever they stand.
static bool read_scene(const Rig* const rig, Scene* const scene, const Section* const section,
                       Error* const error)
{
  const Entry* const end = section->entries ? section->entries + section->entry_count : NULL;
  for (const Entry* entry = section->entries; entry != end; ++entry) {
    if (!strchr(entry->key, '.') && !read_for_all(rig, scene, entry, error)) {
      return section_blame_entry(section, entry, error);
    }
  }
  for (size_t depth = 0; depth <= RIG_MAX_GROUP_DEPTH; ++depth) {
    for (const Entry* entry = section->entries; entry != end; ++entry) {
      if (strchr(entry->key, '.') && !read_cue(rig, scene, entry, depth, error)) {
        return section_blame_entry(section, entry, error);
      }
    }
  }
  return true;
}

/// A cue must never have to choose between two scenes.
static bool check_number(const Rig* const rig, const Scene* const scene,
                         const Section* const section, Error* const error)
{
  const Scene* const first = rig_numbered_scene(rig, scene->number);
  if (first == scene) {
    return true;
  }
  if (scene->has_fixed_number) {
    error_set(error, "[scene %s] has the number %u too (give one of them another)", first->name,
              scene->number);
  } else {
    error_set(error, "its place makes it number %u, which [scene %s] has (give it a \"number\")",
              scene->number, first->name);
  }
  return section_blame(section, "number", error);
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
  scene->number = (unsigned)(scene - rig->scenes);
  scene->has_fixed_number = section && section_find(section, "number");
  scene->fade_seconds = defaults->fade_seconds;
  scene->cues = calloc(rig->fixture_count, sizeof(Cue));
  scene->movements = calloc(rig->fixture_count, sizeof(Movement));
  if (!scene->cues || !scene->movements) {
    return error_set(error, "out of memory");
  }
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    scene->cues[i] = (Cue){rig->fixtures[i].look, 1, rig->fixtures[i].style};
    scene->movements[i] = rig->fixtures[i].motion.movement;
  }
  return !section ||
         (read_scene(rig, scene, section, error) && check_number(rig, scene, section, error));
}
