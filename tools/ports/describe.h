// SPDX-License-Identifier: ISC

// A build tool that prints the port table in each form that hosts and readers need.

#ifndef TOOLS_PORTS_DESCRIBE_H
#define TOOLS_PORTS_DESCRIBE_H

#include "wire/ports.h"

/// Prints the LV2 plugins' names and ports as Turtle.
void print_turtle(void);

/// Prints, as Turtle, the ports that the window is to be told about.
void print_window_turtle(void);

/// Prints the LADSPA plugins' names and ports as a C header.
void print_ladspa(void);

/// Prints docs/ports.md.
void print_manual(void);

#endif
