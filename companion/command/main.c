// SPDX-License-Identifier: ISC

#include "companion/base/log.h"
#include "companion/base/suggest.h"
#include "companion/command/command.h"
#include "companion/command/help.h"

#include <chordlight/analyser.h>

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
  EXIT_USAGE = 2
};

static const Command* find_command(const char* const name)
{
  const Command* const* command = commands;
  while (*command && strcmp((*command)->name, name) != 0) {
    ++command;
  }
  return *command;
}

static bool asks_for_help(char* const* words)
{
  for (; *words && strcmp(*words, "--") != 0; ++words) {
    if (!strcmp(*words, "--help") || !strcmp(*words, "-h")) {
      return true;
    }
  }
  return false;
}

static int run_command(const Command* const command, char* const* const words)
{
  if (asks_for_help(words)) {
    help_print_command(command);
    return EXIT_SUCCESS;
  }

  Arguments arguments;
  Error error;
  if (!arguments_parse(&arguments, words, command->flags, command->operand, &error)) {
    log_failure("%s; see \"chordlight %s --help\"", error.text, command->name);
    return EXIT_USAGE;
  }
  if (!command->run(&arguments, &error)) {
    log_failure("%s", error.text);
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}

static int refuse_command(const char* const name)
{
  Suggestion suggestion = {.word = name};
  for (const Command* const* command = commands; *command; ++command) {
    suggestion_offer(&suggestion, (*command)->name);
  }
  Error error;
  suggestion_error(&suggestion, "command", &error);
  log_failure("%s; see \"chordlight --help\"", error.text);
  return EXIT_USAGE;
}

static int run(char* const* const words)
{
  if (!words[0]) {
    help_print_overview();
    return EXIT_USAGE;
  }

  const Command* const command = find_command(words[0]);
  if (command) {
    return run_command(command, words + 1);
  }
  if (!strcmp(words[0], "--version")) {
    printf("chordlight %s (vector path: %s)\n", CHORDLIGHT_VERSION, chordlight_vector_path());
    return EXIT_SUCCESS;
  }
  if (!asks_for_help(words) && strcmp(words[0], "help") != 0) {
    return refuse_command(words[0]);
  }

  const Command* const subject = words[1] ? find_command(words[1]) : NULL;
  if (subject) {
    help_print_command(subject);
  } else {
    help_print_overview();
  }
  return EXIT_SUCCESS;
}

/// A song or a serial port would otherwise take a closed stream's number, and be sent its text.
static void reserve_standard_streams(void)
{
  int descriptor = 0;
  do {
    descriptor = open("/dev/null", O_RDONLY);
  } while (descriptor >= 0 && descriptor <= STDERR_FILENO);
  if (descriptor >= 0) {
    close(descriptor);
  }
}

int main(const int argc, char** const argv)
{
  reserve_standard_streams();
  const int status = run(argv + (argc > 0));
  if (status == EXIT_SUCCESS && (fflush(stdout) || ferror(stdout))) {
    log_failure("cannot write standard output: %s; send it elsewhere", strerror(errno));
    return EXIT_FAILURE;
  }
  return status;
}
