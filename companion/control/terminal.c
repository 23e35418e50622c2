// SPDX-License-Identifier: ISC

#include "companion/control/terminal.h"

#include "companion/base/file.h"

#include <glob.h>
#include <limits.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum {
  MAX_STATUS_SIZE = 4096,
  SPACES_BEFORE_TERMINAL = 5, ///< In /proc/PID/stat, after the program's name.
};

/// A terminal that has hardware behind it, unlike /dev/tty and the consoles.
static bool is_serial_port(const dev_t device)
{
  char path[64];
  snprintf(path, sizeof path, "/sys/dev/char/%u:%u/subsystem", major(device), minor(device));
  char subsystem[PATH_MAX];
  if (!realpath(path, subsystem) || strcmp(subsystem, "/sys/class/tty") != 0) {
    return false;
  }
  snprintf(path, sizeof path, "/sys/dev/char/%u:%u/device", major(device), minor(device));
  return !access(path, F_OK);
}

/// Returns the terminal that a process runs in, or 0.
static dev_t terminal_of(const char* const status_path)
{
  Error ignored;
  size_t size = 0;
  char* const status = file_read(status_path, MAX_STATUS_SIZE, &size, &ignored);
  const char* field = status ? strrchr(status, ')') : NULL;
  for (int i = 0; field && i < SPACES_BEFORE_TERMINAL; ++i) {
    field = strchr(field + 1, ' ');
  }
  const dev_t terminal = field ? (unsigned)strtol(field, NULL, 10) : 0;
  free(status);
  return terminal;
}

static bool has_a_user(const dev_t device)
{
  glob_t processes = {0};
  glob("/proc/[0-9]*/stat", GLOB_NOSORT, NULL, &processes);
  bool is_found = false;
  for (size_t i = 0; !is_found && i < processes.gl_pathc; ++i) {
    is_found = terminal_of(processes.gl_pathv[i]) == device;
  }
  globfree(&processes);
  return is_found;
}

bool terminal_check_free(const char* const path, Error* const error)
{
  // One answer for all that is not a port, so that it does not tell which files there are.
  struct stat status;
  if (stat(path, &status) || !S_ISCHR(status.st_mode) ||
      (major(status.st_rdev) != UNIX98_PTY_SLAVE_MAJOR && !is_serial_port(status.st_rdev))) {
    return error_set(error, "%.200s is no serial port; plug the device in and search for it", path);
  }
  return !has_a_user(status.st_rdev) ||
         error_set(error, "%.200s is a terminal that programs run in; choose another port", path);
}
