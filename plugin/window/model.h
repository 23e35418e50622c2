// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_MODEL_H
#define PLUGIN_WINDOW_MODEL_H

#include "wire/contact.h"

/// The window is drawn at this size, and scaled to fit.
enum {
  VIEW_WIDTH = 1148,
  VIEW_HEIGHT = 580,
  PANEL_LEFT = 440, ///< The music is to the left of this, and the controls to the right.
};

/// Stands for no port.
#define NO_PORT PORT_COUNT

/// A value that is being typed.
typedef struct {
  PortId port; ///< Or NO_PORT.
  char text[16];
  bool is_refused; ///< The last Enter found no value in it.
} Typing;

/// All that the window shows.
typedef struct {
  Variant variant;
  float values[PORT_COUNT]; ///< Each within its port's range.
  PortId pointed;           ///< The control under the pointer or being dragged, or NO_PORT.
  Typing typing;

  bool has_report; ///< Whether the plugin has lately answered the window.
  Contact contact;
  CompanionStatus companion; ///< All zeros unless one answers.
  unsigned top_scene;        ///< The index of the first scene in view.
} Model;

#endif
