// SPDX-License-Identifier: ISC

#include "companion/discover/finders.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char plain_in_url[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-:";

enum {
  MAX_SCHEMES = 2
};

/// What a port may be, by a part of its name.
typedef struct {
  const char* name_part;
  const char* schemes[MAX_SCHEMES];
  const char* options;
} Guess;

// The first row that matches holds.
static const Guess guesses[] = {
    {"DMX_USB_PRO", {"enttec"}, ""},
    {"DMXking", {"enttec"}, ""},
    {"FTDI", {"adalight", "opendmx"}, ""}, // A bare chip: an older Arduino's, or a DMX cable's.
    {"Arduino", {"adalight"}, ""},
    {"", {"adalight"}, "&wled_safe=on"}, // Any other board may run WLED.
};

/// Returns false if it does not fit.
static bool escape(const char* const path, char* const escaped, const size_t size)
{
  size_t used = 0;
  for (const char* c = path; *c && used < size; ++c) {
    used += (size_t)(strchr(plain_in_url, *c)
                         ? snprintf(escaped + used, size - used, "%c", *c)
                         : snprintf(escaped + used, size - used, "%%%02X", (unsigned char)*c));
  }
  return used < size;
}

static void add_port(const char* const path, Discovery* const discovery)
{
  char escaped[256];
  if (!escape(path, escaped, sizeof escaped)) {
    return;
  }
  const char* const name = strrchr(path, '/') + 1;
  const Guess* guess = guesses;
  while (!strcasestr(name, guess->name_part)) {
    ++guess;
  }
  for (size_t i = 0; i < MAX_SCHEMES && guess->schemes[i]; ++i) {
    Device device = {.kind = DEVICE_SERIAL, .is_guess = true};
    snprintf(device.url, sizeof device.url, "%s:%s?pixels=%d%s", guess->schemes[i], escaped,
             GUESSED_PIXEL_COUNT, guess->options);
    snprintf(device.name, sizeof device.name, "%s", name);
    discovery_add(discovery, &device);
  }
}

static glob_t list(const char* const folder, const char* const pattern)
{
  char whole[PATH_MAX];
  snprintf(whole, sizeof whole, "%s/%s", folder, pattern);
  glob_t paths = {0};
  glob(whole, GLOB_BRACE, NULL, &paths);
  return paths;
}

/// Returns the link that leads to a port, or else the port.
static const char* best_path(const char* const port, const glob_t* const links)
{
  char wanted[PATH_MAX];
  char found[PATH_MAX];
  for (size_t i = 0; i < links->gl_pathc; ++i) {
    if (realpath(port, wanted) && realpath(links->gl_pathv[i], found) && !strcmp(wanted, found)) {
      return links->gl_pathv[i];
    }
  }
  return port;
}

void find_serial(const char* const device_folder, Discovery* const discovery)
{
  // A port's number changes when it is plugged in again, but its link by id does not.
  glob_t links = list(device_folder, "serial/by-id/*");
  glob_t ports = list(device_folder, "tty{ACM,USB}*");
  for (size_t i = 0; i < ports.gl_pathc; ++i) {
    add_port(best_path(ports.gl_pathv[i], &links), discovery);
  }
  globfree(&ports);
  globfree(&links);
}
