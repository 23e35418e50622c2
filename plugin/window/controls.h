// SPDX-License-Identifier: ISC

// Where the controls stand and how the pointer changes them. All of it follows the port table.

#ifndef PLUGIN_WINDOW_CONTROLS_H
#define PLUGIN_WINDOW_CONTROLS_H

#include "plugin/window/model.h"

#include <stddef.h>

enum {
  CONTROL_WIDTH = 200,
  CONTROL_HEIGHT = 34,
  FIRST_COLUMN_X = PANEL_LEFT + 22,
  COLUMN_PITCH = CONTROL_WIDTH + 28,
  CONTROLS_BOTTOM = 486,
  COUNTER_STEP_WIDTH = 6, ///< A counter goes up by one for each this many points of drag.
};

/// A control's top left corner in the view.
typedef struct {
  PortId port;
  int x, y;
  bool has_heading; ///< It is the first of its group, whose name stands above it.
} Widget;

typedef struct {
  Widget controls[PORT_COUNT];
  int count;
} Widgets;

/// Places every input of a plugin that belongs to a group. The others are the host's.
Widgets controls_lay_out(Variant variant);

/// Returns the control at a point of the view, or null.
const Widget* controls_find(const Widgets* controls, double x, double y);

/// Returns whether a control is a number, such as a UDP port, with too many steps for a slider.
bool control_is_counter(PortId port);

/// Returns the value after a drag to the right by a distance, from the value where it began.
float control_dragged(PortId port, float value, double distance);

/// Returns the value of the choice that lies at a distance from the control's left edge.
float control_choice_at(PortId port, double distance);

/// Returns the value after some notches of the scroll wheel.
float control_stepped(PortId port, float value, int notches);

/// Writes a value in words, with its unit.
void control_describe(PortId port, float value, char* text, size_t size);

#endif
