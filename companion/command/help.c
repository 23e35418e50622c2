// SPDX-License-Identifier: ISC

#include "companion/command/help.h"

#include <stdio.h>
#include <string.h>

enum {
  LINE_WIDTH = 80,
  SUMMARY_COLUMN = 18,
  FLAG_HELP_COLUMN = 26
};

/// Prints the words of `text` from column `indent`, given that the line has reached `column`.
static void print_wrapped(const char* text, int column, const int indent)
{
  bool line_is_new = true;
  while (*text) {
    const int length = (int)strcspn(text, " ");
    if (line_is_new ? column > indent : column + 1 + length > LINE_WIDTH) {
      putchar('\n');
      column = 0;
      line_is_new = true;
    }
    column += printf("%*s%.*s", line_is_new ? indent - column : 1, "", length, text);
    line_is_new = false;
    text += length;
    text += strspn(text, " ");
  }
  putchar('\n');
}

static void print_row(const char* const dashes, const char* const name, const char* const value,
                      const char* const help, const int help_column)
{
  print_wrapped(help, printf("  %s%s %s ", dashes, name, value ? value : ""), help_column);
}

static void print_example(const Command* const command, const Example* const example)
{
  printf("  # %s\n  chordlight %s%s%s\n", example->purpose, command->name,
         *example->line ? " " : "", example->line);
}

void help_print_overview(void)
{
  puts("Usage: chordlight COMMAND [OPTION]...\n\n"
       "Music in, coloured light out: each note has its own hue.\n\n"
       "Commands:");
  for (const Command* const* command = commands; *command; ++command) {
    print_row("", (*command)->name, (*command)->operand, (*command)->summary, SUMMARY_COLUMN);
  }

  puts("\nOptions:");
  print_row("--", "help", NULL, "Show this, or after a command its options", SUMMARY_COLUMN);
  print_row("--", "version", NULL, "Show the version and the vector path", SUMMARY_COLUMN);

  puts("\nExamples:");
  for (const Command* const* command = commands; *command; ++command) {
    print_example(*command, (*command)->examples);
  }
}

void help_print_command(const Command* const command)
{
  printf("Usage: chordlight %s%s%s%s\n\n", command->name, command->operand ? " " : "",
         command->operand ? command->operand : "", command->flags ? " [OPTION]..." : "");
  print_wrapped(command->description, 0, 0);

  if (command->flags) {
    puts("\nOptions:");
    for (const Flag* const* flag = command->flags; *flag; ++flag) {
      print_row("--", (*flag)->name, (*flag)->value, (*flag)->help, FLAG_HELP_COLUMN);
    }
  }

  puts("\nExamples:");
  for (const Example* example = command->examples; example->line; ++example) {
    print_example(command, example);
  }
}
