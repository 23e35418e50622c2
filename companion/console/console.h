// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_CONSOLE_H
#define COMPANION_CONSOLE_CONSOLE_H

#include "companion/console/guard.h"
#include "companion/control/controls.h"
#include "companion/control/editor.h"
#include "companion/desk/desk.h"

/// The ways to control a show from outside: the page with its HTTP API, and OSC.
typedef struct Console Console;

/// Takes the ports of --web and --osc, each "[ADDRESS:]PORT" or null. Returns null on failure.
/// Do so before opening outputs, so that a second start by mistake leaves the lights alone.
Console* console_new(const char* web, const char* osc, Error* error);

/// Adds a desk, before the start. It must outlive the console.
void console_set_desk(Console* console, Desk* desk);

/// Starts to serve, and logs where. The context and the editor must outlive the console.
bool console_start(Console* console, ControlContext context, Editor* editor, Error* error);

/// Writes a URL of the page.
void console_url(const Console* console, char url[CONSOLE_URL_SIZE]);

/// Stops and frees a console, which may be null.
void console_free(Console* console);

#endif
