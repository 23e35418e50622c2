// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_MODEL_H
#define PLUGIN_WINDOW_MODEL_H

#include "wire/ports.h"

/// The window is drawn at this size, and scaled to fit.
enum {
  VIEW_WIDTH = 920,
  VIEW_HEIGHT = 520,
  PANEL_LEFT = 440, ///< The music is to the left of this, and the controls to the right.
};

/// Stands for no port.
#define NO_PORT PORT_COUNT

/// All that the window shows.
typedef struct {
  Variant variant;
  float values[PORT_COUNT]; ///< Each within its port's range.
  PortId pointed;           ///< The control under the pointer or being dragged, or NO_PORT.
} Model;

#endif
