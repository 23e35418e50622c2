// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_RIG_H
#define COMPANION_RIG_RIG_H

#include "companion/base/warnings.h"
#include "companion/output/target.h"
#include "companion/rig/fixture.h"

enum {
  RIG_FORMAT = 1, ///< The newest version of the file format that this release reads.
  RIG_MAX_FILE_BYTES = 1 << 20,
  RIG_MAX_OUTPUTS = 256,
  RIG_MAX_FIXTURES = 1024,
  RIG_MAX_SCENES = 256,
  RIG_MAX_GROUP_DEPTH = 4,
  RIG_MAX_PIXELS = 1000000, ///< Of all fixtures together, and again of all groups.
};

/// A device, and the bytes that its fixtures fill: the arguments of output_open().
typedef struct {
  Target target;
  OutputShape shape;
  bool has_cable_limit; ///< The target's `max_fps` is that of a DMX cable, and not the user's.
} RigOutput;

typedef struct {
  char name[RIG_NAME_SIZE];
  unsigned number;       ///< For a DAW's cues, and unique. Only the default scene has none, or 0.
  bool has_fixed_number; ///< It is written down, and not just the place in the file.
  float fade_seconds;    ///< Of the cross-fade into this scene.
  Cue* cues;             ///< One for each fixture.
  Movement* movements;   ///< Likewise.
} Scene;

/// A stage as plain, checked data. It never changes once made, so any thread may read it.
typedef struct {
  RigOutput* outputs;
  size_t output_count;
  Fixture* fixtures; ///< At least one. The groups come last.
  size_t fixture_count;
  Scene* scenes; ///< At least one. The first is "default": the fixtures as their sections say.
  size_t scene_count;

  size_t start_scene; ///< The index of the scene to begin with.
  float fps;          ///< Frames a second.
  bool limit_flashes;

  Warnings warnings; ///< What is doubtful in its text. See section_warn().
} Rig;

/// Frees a rig, which may be null.
void rig_free(Rig* rig);

/// Lets a rig that no thread reads yet send lamps every frame, for a run that is not in real time.
void rig_lift_cable_limits(Rig* rig);

/// Gives a rig that is about to be replaced, and that no other thread reads, the names of its
/// successor: for each fixture or scene that has kept its place and has lost its name.
void rig_take_new_names(Rig* rig, const Rig* successor);

/// Returns the fixture of that name in any letter case, or null.
const Fixture* rig_find_fixture(const Rig* rig, const char* name);

/// Likewise, but says what is wrong with an unknown name.
const Fixture* rig_parse_fixture(const Rig* rig, const char* name, Error* error);

/// Returns the scene of that name in any letter case, or null.
const Scene* rig_find_scene(const Rig* rig, const char* name);

/// Likewise, but says what is wrong with an unknown name.
const Scene* rig_parse_scene(const Rig* rig, const char* name, Error* error);

/// Returns the scene that a cue calls by its number, or null.
const Scene* rig_numbered_scene(const Rig* rig, unsigned number);

#endif
