// SPDX-License-Identifier: ISC

#include "tools/usage/describe.h"

#include "companion/look/table.h"
#include "companion/output/protocol.h"

#include <stdio.h>

static const char opening[] =
    ".TH CHORDLIGHT 1 " RELEASE_DATE " \"chordlight " CHORDLIGHT_VERSION "\" \"User Commands\"\n"
    ".nh\n"
    ".ad l\n"
    ".SH NAME\n"
    "chordlight \\- turn music into coloured light, each note its own hue\n"
    ".SH SYNOPSIS\n"
    ".B chordlight\n"
    "\\fICOMMAND\\fR [\\fIOPTION\\fR]...\n"
    ".br\n"
    ".B chordlight\n"
    "[\\fICOMMAND\\fR] \\fB\\-\\-help\\fR\n"
    ".br\n"
    ".B chordlight \\-\\-version\n"
    ".SH DESCRIPTION\n"
    "Finds the notes in a file, a sound input or the tracks of a DAW, and shows them on\n"
    "LED strips and DMX lights.\n"
    "Without \\fB\\-\\-to\\fR or \\fB\\-\\-rig\\fR, it shows them in the terminal.\n"
    "The lights go black when it ends.\n"
    ".SH COMMANDS\n";

static const char closing[] =
    ".SH EXIT STATUS\n"
    "0 on success, also when a show is ended by a signal, 1 on failure, and 2 for a wrong\n"
    "command or option.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n"
    ".B CHORDLIGHT_TOKEN\n"
    "The token for \\fB\\-\\-web\\fR, in place of one that is made up at each start.\n"
    ".TP\n"
    ".B LV2_PATH\n"
    "Where to look for chordlight.lv2, if it is not where it was installed.\n"
    ".SH FILES\n"
    ".TP\n"
    ".I ~/.config/chordlight/rig.ini\n"
    "The rig that the systemd user unit \\fBchordlight.service\\fR lights.\n"
    ".TP\n"
    ".I ~/.config/chordlight/service.conf\n"
    "May hold a line \\fBARGUMENTS=\\fR with another command and options for that unit.\n"
    ".SH SEE ALSO\n"
    "The manual, with the rig file, the options of targets and the plugins, is in\n"
    ".IR " MANUAL_FOLDER " .\n";

/// Prints text that roff leaves as it is, so that it can be pasted into a shell.
static void print_text(const char* text)
{
  fputs("\\&", stdout);
  for (; *text; ++text) {
    if (*text == '\'') {
      fputs("\\(aq", stdout);
    } else if (*text == '\\') {
      fputs("\\e", stdout);
    } else {
      print_escaped((const char[]){*text, '\0'}, "-");
    }
  }
}

static void print_line(const char* const text)
{
  print_text(text);
  putchar('\n');
}

static void print_flag(const Flag* const flag)
{
  fputs(".TP\n\\fB\\-\\-", stdout);
  print_text(flag->name);
  if (flag->value) {
    printf(" \\fI%s", flag->value);
  }
  puts("\\fR");
  print_line(flag->help);
}

static void print_command(const Command* const command)
{
  printf(".SS %s %s\n", command->name, command->operand ? command->operand : "");
  print_line(command->description);
  for (const Flag* const* flag = flags_of(command); *flag; ++flag) {
    print_flag(*flag);
  }
  for (const Example* example = command->examples; example->line; ++example) {
    puts(".PP");
    print_text(example->purpose);
    printf(":\n.RS 4\n.EX\nchordlight %s%s", command->name, *example->line ? " " : "");
    print_line(example->line);
    puts(".EE\n.RE");
  }
}

static void print_targets(void)
{
  puts(".SH TARGETS\n"
       "A target is a URL, such as \\fB\\%ddp://wled.local?pixels=60\\fR or\n"
       "\\fB\\%adalight:/dev/ttyUSB0?pixels=60&look=cells\\fR.\n"
       "Quote it for the shell.");
  for (size_t i = 0; protocol_at(i); ++i) {
    fputs(".TP 16\n.B ", stdout);
    print_text(protocol_at(i)->scheme);
    puts(scheme_ending(i));
    print_line(protocol_at(i)->name);
  }
}

static void print_looks(void)
{
  puts(".SH LOOKS\nThe first is the default.");
  for (size_t i = 0; i < look_type_count; ++i) {
    printf(".TP 16\n.B %s\n", look_types[i].name);
    print_line(look_types[i].summary);
  }
  puts(".SH THEMES\nThe first is the default. A list of colours is a theme too.");
  for (size_t i = 0; i < theme_type_count; ++i) {
    printf(".TP 16\n.B %s\n", theme_types[i].name);
    print_line(theme_types[i].summary);
  }
}

void print_man(void)
{
  fputs(opening, stdout);
  for (const Command* const* command = commands; *command; ++command) {
    print_command(*command);
  }
  print_targets();
  print_looks();
  fputs(closing, stdout);
}
