// SPDX-License-Identifier: ISC

#include "companion/desk/home.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool join(char path[const PATH_MAX], const char* const folder, const char* const name,
                 Error* const error)
{
  return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX ||
         error_set(error, "%.200s: the path is too long; choose a shorter one", folder);
}

/// The specification has a relative path ignored.
static const char* absolute_variable(const char* const name)
{
  const char* const value = getenv(name);
  return value && *value == '/' ? value : NULL;
}

static bool make_folders(char* const path)
{
  for (char* slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, S_IRWXU);
    *slash = '/';
  }
  return !mkdir(path, S_IRWXU) || errno == EEXIST;
}

static bool prepare_folder(char folder[const PATH_MAX], const char* const variable,
                           const char* const below_home, Error* const error)
{
  const char* const base = absolute_variable(variable);
  const char* const home = absolute_variable("HOME");
  if (!base && !home) {
    return error_set(error, "there is no home folder; set HOME or %s to a full path", variable);
  }
  return join(folder, base ? base : home, base ? "chordlight" : below_home, error) &&
         (make_folders(folder) ||
          error_set(error, "%.800s: cannot make this folder: %s; set %s to another", folder,
                    strerror(errno), variable));
}

bool home_prepare(Home* const home, Error* const error)
{
  char config_folder[PATH_MAX];
  return prepare_folder(config_folder, "XDG_CONFIG_HOME", ".config/chordlight", error) &&
         prepare_folder(home->state_folder, "XDG_STATE_HOME", ".local/state/chordlight", error) &&
         join(home->rig, config_folder, "rig.ini", error) &&
         join(home->state, home->state_folder, "state.json", error) &&
         join(home->last_good_rig, home->state_folder, "last-good-rig.ini", error) &&
         join(home->url, home->state_folder, "url", error);
}
