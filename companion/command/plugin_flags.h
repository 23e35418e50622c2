// SPDX-License-Identifier: ISC

#ifndef COMPANION_COMMAND_PLUGIN_FLAGS_H
#define COMPANION_COMMAND_PLUGIN_FLAGS_H

#include "companion/command/arguments.h"
#include "companion/host/host.h"

extern const Flag preset_flag;
extern const Flag set_flag;

/// The flags of every command that hosts the plugin, for its list.
#define PLUGIN_FLAGS &preset_flag, &set_flag

/// Returns a new host with --preset and then each --set applied, or null.
Host* plugin_flags_new_host(const Arguments* arguments, Error* error);

#endif
