// SPDX-License-Identifier: ISC

#include "companion/host/bundle_path.h"

#include "companion/host/folders.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Within the build folder.
static const char built_programs[] = "/companion";
static const char built_bundle[] = "/lv2/chordlight.lv2";

static bool append(char path[PATH_MAX], const char* const text)
{
  const size_t length = strlen(path);
  return (size_t)snprintf(path + length, PATH_MAX - length, "%s", text) < PATH_MAX - length;
}

/// Returns the length of the slash and the name that start a path.
static size_t step_length(const char* const path)
{
  return *path ? 1 + strcspn(path + 1, "/") : 0;
}

bool bundle_path_follow(char path[PATH_MAX], const char* target, const char* origin,
                        const char* const moved)
{
  size_t length = step_length(origin);
  while (length && length == step_length(target) && !strncmp(origin, target, length)) {
    origin += length;
    target += length;
    length = step_length(origin);
  }

  path[0] = '\0';
  bool fits = append(path, moved);
  for (; *origin; origin += step_length(origin)) {
    fits = fits && append(path, "/..");
  }
  return fits && append(path, target);
}

static bool accept(char path[PATH_MAX], const char* const folder)
{
  char manifest[PATH_MAX] = "";
  return append(manifest, folder) && append(manifest, "/manifest.ttl") && !access(manifest, R_OK) &&
         realpath(folder, path) && append(path, "/");
}

bool bundle_path_find(char path[PATH_MAX])
{
  char program[PATH_MAX];
  if (realpath("/proc/self/exe", program)) {
    const char* const home = dirname(program);
    char folder[PATH_MAX];
    if (bundle_path_follow(folder, INSTALLED_BUNDLE, INSTALLED_PROGRAMS, home) &&
        accept(path, folder)) {
      return true;
    }
    if (bundle_path_follow(folder, built_bundle, built_programs, home) && accept(path, folder)) {
      return true;
    }
  }
  return accept(path, INSTALLED_BUNDLE);
}
