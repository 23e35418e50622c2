// SPDX-License-Identifier: ISC

#include "companion/desk/desk.h"

#include <strings.h>

bool desk_init(Desk* const desk, json_t* const state)
{
  *desk = (Desk){.memory = memory_new(state), .problems = problems_new()};
  desk->bindings = desk->memory ? bindings_new(desk->memory) : NULL;
  return desk->bindings && desk->problems;
}

void desk_clear(Desk* const desk)
{
  bindings_free(desk->bindings);
  problems_free(desk->problems);
  memory_free(desk->memory);
}

static bool has_fixture(const Snapshot* const snapshot, const char* const name)
{
  for (size_t i = 0; i < snapshot->fixture_count; ++i) {
    if (!strcasecmp(snapshot->fixtures[i].name, name)) {
      return true;
    }
  }
  return false;
}

static bool has_scene(const Snapshot* const snapshot, const char* const name)
{
  for (size_t i = 0; i < snapshot->scene_count; ++i) {
    if (!strcasecmp(snapshot->scenes[i].name, name)) {
      return true;
    }
  }
  return false;
}

// As in rig_take_new_names(), what has kept its place and lost its name was renamed.
void desk_follow_names(Desk* const desk, const Snapshot* const before, Show* const show)
{
  Snapshot* const now = show_snapshot(show);
  for (size_t i = 0; now && now->fixture_count == before->fixture_count && i < now->fixture_count;
       ++i) {
    const FixtureStatus* const old = &before->fixtures[i];
    if (old->output == now->fixtures[i].output && !has_fixture(now, old->name)) {
      bindings_rename(desk->bindings, false, old->name, now->fixtures[i].name);
    }
  }
  for (size_t i = 0; now && now->scene_count == before->scene_count && i < now->scene_count; ++i) {
    if (!has_scene(now, before->scenes[i].name)) {
      bindings_rename(desk->bindings, true, before->scenes[i].name, now->scenes[i].name);
    }
  }
  snapshot_free(now);
}
