// SPDX-License-Identifier: ISC

#include "tools/usage/describe.h"

#include <stdio.h>

static void end_with_description(const char* const text)
{
  fputs(" -d '", stdout);
  print_escaped(text, "'\\");
  puts("'");
}

static void start_within(const Command* const command)
{
  printf("complete -c chordlight -n '__fish_seen_subcommand_from %s'", command->name);
}

static void print_flag(const Command* const command, const Flag* const flag)
{
  start_within(command);
  printf(" -l %s", flag->name);
  if (flag->value) {
    fputs(names_a_file(flag->value) ? " -r -F" : " -x", stdout);
  }
  const Choices* const choices = choices_of(flag);
  if (choices) {
    fputs(" -a \"", stdout);
    choices->print();
    putchar('"');
  }
  end_with_description(flag->help);
}

static void print_command(const Command* const command)
{
  printf("complete -c chordlight -n __fish_use_subcommand -a %s", command->name);
  end_with_description(command->summary);
  if (names_a_file(command->operand)) {
    start_within(command);
    puts(" -F");
  }
  for (const Flag* const* flag = flags_of(command); *flag; ++flag) {
    print_flag(command, *flag);
  }
}

void print_fish(void)
{
  puts("# Completion of chordlight for fish.\n"
       "complete -c chordlight -f\n"
       "complete -c chordlight -l help -d 'Show the commands or options'\n"
       "complete -c chordlight -n __fish_use_subcommand -l version -d 'Show the version'");
  for (const Command* const* command = commands; *command; ++command) {
    print_command(*command);
  }
}
