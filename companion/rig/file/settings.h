// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_SETTINGS_H
#define COMPANION_RIG_FILE_SETTINGS_H

#include "companion/rig/file/document.h"
#include "companion/rig/file/key.h"
#include "companion/rig/fixture.h"

/// Where a key may stand. A fixture's section is `1 << kind`.
typedef enum {
  IN_STRIP = 1 << FIXTURE_STRIP,
  IN_RING = 1 << FIXTURE_RING,
  IN_MATRIX = 1 << FIXTURE_MATRIX,
  IN_DMX = 1 << FIXTURE_DMX,
  IN_RELAY = 1 << FIXTURE_RELAY,
  IN_GROUP = 1 << FIXTURE_GROUP,
  IN_RIG = 1 << FIXTURE_KIND_COUNT,
  IN_OUTPUT = IN_RIG << 1,
  IN_SCENE = IN_RIG << 2,
  IN_CUE = IN_RIG << 3,   ///< After a fixture's name and a dot, in a scene.
  IN_STYLE = IN_RIG << 4, ///< In a request to a running show.
} Scope;

/// The value of every key. A count is 0 and a string null while its key is not given.
/// Strings point into the section or the target that they were read from.
typedef struct {
  Fixture fixture;
  const char* to;
  const char* universe;
  const char* shape;
  long pixels;
  long width;
  long height;
  long start;
  const char* map;
  const char* address;
  long count;
  const char* channels;
  const char* definition;
  const char* mode;
  const char* set;
  const char* wheel;
  const char* limits[MOTOR_COUNT];
  const char* fixtures;
  const char* arrange;
  long gap;
  long span;

  long format;
  float fps;
  bool limit_flashes;
  const char* scene;
  float fade_seconds;
  long number;
  long last_number;
} Settings;

extern const Key rig_keys[];
extern const size_t rig_key_count;

/// Returns the key of that name in any letter case, or null.
const Key* key_find(const char* name);

/// Returns the defaults.
Settings settings_default(void);

/// Reads one key's value. The error names the key.
bool settings_set(Settings* settings, Scope scope, const char* key, const char* value,
                  Error* error);

/// Reads one key's value into the cue of a fixture. On failure, the cue stays as it is.
bool settings_set_cue(Cue* cue, const Fixture* fixture, Scope scope, const char* key,
                      const char* value, Error* error);

/// Likewise for a fixture's movement in a scene, which any other key leaves as it is.
bool settings_set_movement(Movement* movement, const char* key, const char* value, Error* error);

/// Returns whether there is such a key in any kind of section.
bool settings_has_key(const char* key);

/// Returns whether a key's value is the path of a file to read.
bool settings_names_file(const char* key);

/// Returns whether a valid value may well mean something else than it is read as, and says what.
bool settings_doubt(const char* key, const char* value, Error* doubt);

/// Reads all of a section's keys.
bool settings_read(Settings* settings, Scope scope, const Section* section, Error* error);

/// Parses a URL whose options may include a fixture's keys. They are left in its extras.
bool settings_parse_target(const char* url, Target* target, Error* error);

#endif
