// SPDX-License-Identifier: ISC

#include "tools/usage/describe.h"

#include <stdio.h>

// To the shell inside double quotes, and to _arguments.
static const char special[] = "\"$`\\[]:";

static void declare_choices(const Choices* const choices)
{
  if (choices) {
    printf("    local -a %s_choices=(", choices->flag_name);
    choices->print();
    puts(" )");
  }
}

static void print_value(const char* const placeholder, const Choices* const choices)
{
  putchar(':');
  print_escaped(placeholder, special);
  putchar(':');
  if (choices) {
    printf("{compadd%s -a %s_choices}", choices->are_prefixes ? " -S ''" : "", choices->flag_name);
  } else {
    fputs(names_a_file(placeholder) ? "_files" : " ", stdout);
  }
}

static void print_flag(const Flag* const flag)
{
  printf(" \\\n      \"%s--%s%s[", flag->repeatable ? "*" : "", flag->name, flag->value ? "=" : "");
  print_escaped(flag->help, special);
  putchar(']');
  if (flag->value) {
    print_value(flag->value, choices_of(flag));
  }
  putchar('"');
}

static void print_command(const Command* const command)
{
  printf("  %s)\n", command->name);
  for (const Flag* const* flag = flags_of(command); *flag; ++flag) {
    declare_choices(choices_of(*flag));
  }
  fputs("    _arguments -S \"--help[Show the options]\"", stdout);
  for (const Flag* const* flag = flags_of(command); *flag; ++flag) {
    print_flag(*flag);
  }
  if (command->operand) {
    printf(" \\\n      \"%s", arguments_operand_repeats(command->operand) ? "*" : "");
    print_value(command->operand, NULL);
    putchar('"');
  }
  puts(" ;;");
}

void print_zsh(void)
{
  puts("#compdef chordlight\n"
       "if ((CURRENT == 2)); then\n"
       "  local -a choices=(\n"
       "    \"--help:Show the commands\"\n"
       "    \"--version:Show the version\"");
  for (const Command* const* command = commands; *command; ++command) {
    printf("    \"%s:", (*command)->name);
    print_escaped((*command)->summary, special);
    puts("\"");
  }
  puts("  )\n"
       "  _describe command choices\n"
       "  return\n"
       "fi\n"
       "shift words\n"
       "((CURRENT--))\n"
       "case $words[1] in");
  for (const Command* const* command = commands; *command; ++command) {
    print_command(*command);
  }
  puts("esac");
}
