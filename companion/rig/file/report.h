// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_REPORT_H
#define COMPANION_RIG_FILE_REPORT_H

#include "companion/rig/rig.h"

#include <stdio.h>

/// Prints a rig for people: each output with its fixtures and their channels, then the scenes.
void report_print(const Rig* rig, FILE* out);

#endif
