// SPDX-License-Identifier: ISC

#include "tools/usage/describe.h"

#include <stdio.h>

// Bash cuts "--rig=x" into three words.
static const char opening[] = "# Completion of chordlight for bash.\n"
                              "_chordlight() {\n"
                              "  local word=$2 before=$3 words='' files=''\n"
                              "  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                              "  case $COMP_CWORD/${COMP_WORDS[1]}/$before in\n";

static const char closing[] = "  esac\n"
                              "  if [[ $files && $word != -* ]]; then\n"
                              "    compopt -o default\n"
                              "  else\n"
                              "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                              "  fi\n"
                              "}\n"
                              "complete -F _chordlight chordlight\n";

static void print_value_case(const Command* const command, const Flag* const flag)
{
  const Choices* const choices = choices_of(flag);
  printf("    */%s/--%s)", command->name, flag->name);
  if (choices) {
    fputs(" words=\"", stdout);
    choices->print();
    fputs(choices->are_prefixes ? "\"; compopt -o nospace" : "\"", stdout);
  }
  puts(names_a_file(flag->value) ? " files=yes ;;" : " ;;");
}

static void print_command(const Command* const command)
{
  for (const Flag* const* flag = flags_of(command); *flag; ++flag) {
    if ((*flag)->value) {
      print_value_case(command, *flag);
    }
  }
  printf("    */%s/*) words=\"--help", command->name);
  for (const Flag* const* flag = flags_of(command); *flag; ++flag) {
    printf(" --%s", (*flag)->name);
  }
  puts(names_a_file(command->operand) ? "\" files=yes ;;" : "\" ;;");
}

void print_bash(void)
{
  fputs(opening, stdout);
  fputs("    1/*) words=\"--help --version", stdout);
  for (const Command* const* command = commands; *command; ++command) {
    printf(" %s", (*command)->name);
  }
  puts("\" ;;");
  for (const Command* const* command = commands; *command; ++command) {
    print_command(*command);
  }
  fputs(closing, stdout);
}
