// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_X11_H
#define PLUGIN_WINDOW_X11_H

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

/// An X11 window on a connection of its own, and an image in memory that it shows.
typedef struct Pane Pane;

typedef enum {
  PANE_EXPOSED, ///< All must be drawn anew, perhaps at another size.
  PANE_CLOSED,
  PANE_TYPED,
  PANE_MOVED, ///< The pointer, as for all that follow.
  PANE_LEFT,
  PANE_PRESSED,
  PANE_DOUBLE_CLICKED, ///< In place of a second PANE_PRESSED.
  PANE_RELEASED,
  PANE_RIGHT_CLICKED,
  PANE_SCROLLED_UP,
  PANE_SCROLLED_DOWN,
} PaneEventType;

typedef struct {
  PaneEventType type;
  int x, y; ///< The pointer, in pixels.
  bool has_shift;
  char key; ///< In Latin-1, with '\r' for Enter, '\b' for Backspace and '\033' for Esc.
} PaneEvent;

/// Opens a window inside a parent, or on its own if that is 0. Null if there is no usable display.
Pane* pane_open(uintptr_t parent, int width, int height);

/// Closes a pane, which may be null.
void pane_close(Pane* pane);

/// Returns the X11 window.
uintptr_t pane_window(const Pane* pane);

/// Takes the next event, or returns false if none is waiting.
bool pane_next_event(Pane* pane, PaneEvent* event);

/// Takes every key from the host and all other programs, and returns whether it could.
bool pane_grab_keyboard(Pane* pane);

/// Gives the keys back.
void pane_release_keyboard(Pane* pane);

/// Returns the image to draw on, as large as the window. It is valid until the next event.
cairo_surface_t* pane_image(const Pane* pane);

/// Shows the image's columns from `left` up to `right`.
void pane_show(Pane* pane, int left, int right);

#endif
