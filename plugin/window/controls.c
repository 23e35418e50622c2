// SPDX-License-Identifier: ISC

#include "plugin/window/controls.h"

#include <math.h>
#include <stdio.h>

enum {
  PANEL_TOP = 14,
  ROW_PITCH = 37,
  HEADING_HEIGHT = 32,
};

// The scroll wheel crosses a continuous range in this many notches.
static const float continuous_notches = 50;

static bool is_control(const Variant variant, const PortId port)
{
  return port_exists(variant, port) && port_info(port)->kind == KIND_CONTROL_IN &&
         port_info(port)->group;
}

static bool is_first_of_group(const Variant variant, const PortId port)
{
  PortId first = 0;
  while (!is_control(variant, first) || port_info(first)->group != port_info(port)->group) {
    ++first;
  }
  return first == port;
}

// Ports that were added later join their groups. Returns the group's bottom.
static int place_group(Widgets* const layout, const Variant variant, const PortId first,
                       const int column, int y)
{
  const int x = FIRST_COLUMN_X + column * COLUMN_PITCH;
  for (PortId port = first; port < PORT_COUNT; ++port) {
    if (is_control(variant, port) && port_info(port)->group == port_info(first)->group) {
      layout->controls[layout->count++] = (Widget){port, x, y, port == first};
      y += ROW_PITCH;
    }
  }
  return y;
}

// The first group has the left column, the cues have the right one, and the rest share the middle.
Widgets controls_lay_out(const Variant variant)
{
  Widgets layout = {.count = 0};
  int bottoms[] = {PANEL_TOP, PANEL_TOP, PANEL_TOP};
  for (PortId port = 0; port < PORT_COUNT; ++port) {
    if (is_control(variant, port) && is_first_of_group(variant, port)) {
      const int column = port == PORT_SCENE ? 2 : layout.count > 0;
      bottoms[column] =
          place_group(&layout, variant, port, column, bottoms[column] + HEADING_HEIGHT);
    }
  }
  return layout;
}

const Widget* controls_find(const Widgets* const controls, const double x, const double y)
{
  for (int i = 0; i < controls->count; ++i) {
    const Widget* const control = &controls->controls[i];
    // A handle at either end of its track sticks out a little.
    if (fabs(x - control->x - CONTROL_WIDTH / 2.0) <= CONTROL_WIDTH / 2.0 + 8 && y >= control->y &&
        y < control->y + ROW_PITCH) {
      return control;
    }
  }
  return NULL;
}

static float range_length(const PortId port)
{
  return port_info(port)->range.maximum - port_info(port)->range.minimum;
}

bool control_is_counter(const PortId port)
{
  return port_info(port)->scale == SCALE_INTEGER && range_length(port) > CONTROL_WIDTH;
}

float control_dragged(const PortId port, const float value, const double distance)
{
  const double slope =
      control_is_counter(port) ? 1.0 / COUNTER_STEP_WIDTH : range_length(port) / CONTROL_WIDTH;
  return port_clamp(port, (float)(value + distance * slope));
}

float control_choice_at(const PortId port, const double distance)
{
  const double index = floor(distance / CONTROL_WIDTH * (range_length(port) + 1));
  return port_clamp(port, port_info(port)->range.minimum + (float)index);
}

float control_stepped(const PortId port, const float value, const int notches)
{
  const bool is_continuous = port_info(port)->scale == SCALE_CONTINUOUS;
  const float step = is_continuous ? range_length(port) / continuous_notches : 1;
  return port_clamp(port, value + (float)notches * step);
}

void control_describe(const PortId port, const float value, char* const text, const size_t size)
{
  const Port* const info = port_info(port);
  for (const ScalePoint* point = info->points; point && point->label; ++point) {
    if (point->value == value) {
      snprintf(text, size, "%s", point->label);
      return;
    }
  }
  const long whole = lroundf(value);
  if (info->unit == UNIT_MIDI_NOTE) {
    snprintf(text, size, "%s%ld", chordlight_class_name(chordlight_pitch_class(value)),
             whole / CHORDLIGHT_CLASS_COUNT - 1);
  } else if (info->unit == UNIT_HZ) {
    snprintf(text, size, "%.1f Hz", value);
  } else if (info->unit == UNIT_DB) {
    snprintf(text, size, "%ld dB", whole);
  } else if (info->unit == UNIT_DEGREE) {
    snprintf(text, size, "%ld°", whole);
  } else {
    snprintf(text, size, "%.*f", info->scale == SCALE_CONTINUOUS ? 2 : 0, value);
  }
}
