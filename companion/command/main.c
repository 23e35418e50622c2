// SPDX-License-Identifier: ISC

#include "companion/base/log.h"
#include "companion/base/suggest.h"
#include "companion/command/command.h"
#include "companion/command/help.h"

#include <chordlight/analyser.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    log_line("%s; see \"chordlight %s --help\"", error.text, command->name);
    return EXIT_USAGE;
  }
  if (!command->run(&arguments, &error)) {
    log_line("%s", error.text);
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
  log_line("%s; see \"chordlight --help\"", error.text);
  return EXIT_USAGE;
}

int main(const int argc, char** const argv)
{
  if (argc < 2) {
    help_print_overview();
    return EXIT_USAGE;
  }

  const Command* const command = find_command(argv[1]);
  if (command) {
    return run_command(command, argv + 2);
  }
  if (!strcmp(argv[1], "--version")) {
    printf("chordlight %s (vector path: %s)\n", CHORDLIGHT_VERSION, chordlight_vector_path());
    return EXIT_SUCCESS;
  }
  if (asks_for_help(argv + 1) || !strcmp(argv[1], "help")) {
    help_print_overview();
    return EXIT_SUCCESS;
  }
  return refuse_command(argv[1]);
}
