// SPDX-License-Identifier: ISC

#include "companion/base/log.h"
#include "companion/command/command.h"
#include "companion/rig/file/load.h"
#include "companion/rig/file/report.h"

static bool run(const Arguments* const arguments, Error* const error)
{
  Rig* const rig = rig_load(arguments->operands[0], error);
  if (!rig) {
    return false;
  }
  report_print(rig, stdout);
  fflush(stdout); // The warnings come last, where they are seen.
  warnings_print(&rig->warnings, log_failure);
  rig_free(rig);
  return true;
}

static const Example examples[] = {
    {"stage.ini", "See which channels each fixture gets"},
    {NULL, NULL},
};

const Command check_command = {
    .name = "check",
    .operand = "RIG",
    .summary = "Check a rig file and print its patch",
    .description = "Reads a rig file and prints its outputs, the pixels and DMX channels of each "
                   "fixture, and its scenes. For a mistake, it names the line and the remedy. It "
                   "opens no device, so it is safe to run during a show.",
    .examples = examples,
    .run = run,
};
