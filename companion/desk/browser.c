// SPDX-License-Identifier: ISC

#include "companion/desk/browser.h"

#include "companion/base/log.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// xdg-open may last as long as the browser, so the shell leaves it to init.
static const char script[] = "command -v xdg-open >/dev/null && { xdg-open \"$0\" 2>&1 & }";

static bool is_set(const char* const variable)
{
  const char* const value = getenv(variable);
  return value && *value;
}

/// In a session of its own, so that Ctrl-C here does not close the user's browser.
static bool run_script(const char* const url)
{
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDWR, 0);
  posix_spawn_file_actions_adddup2(&actions, STDIN_FILENO, STDOUT_FILENO);

  char* const words[] = {"sh", "-c", (char*)script, (char*)url, NULL};
  pid_t shell = 0;
  int status = 0;
  const bool has_run = !posix_spawn(&shell, "/bin/sh", &actions, &attributes, words, environ) &&
                       waitpid(shell, &status, 0) == shell;
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return has_run && !status;
}

void browser_open(const char* const url)
{
  // Every user of the machine could read a token in the list of processes.
  const bool has_token = strchr(url, '?');
  if (!has_token && (is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")) && !run_script(url)) {
    log_line("cannot start a browser; install xdg-utils, or open the URL yourself");
  }
}
