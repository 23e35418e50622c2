// SPDX-License-Identifier: ISC

// What a MIDI switch or fader does to the control that it is bound to.

#ifndef COMPANION_DESK_GESTURE_H
#define COMPANION_DESK_GESTURE_H

#include "companion/control/controls.h"
#include "companion/desk/midi_message.h"

/// Stands for the last level before there has been a message.
#define GESTURE_NO_LEVEL (-1.0F)

typedef enum {
  GESTURE_BUTTON, ///< Each press sends the binding's values.
  GESTURE_SWITCH, ///< Sends on while it is down, and off when it comes up.
  GESTURE_FADER,  ///< Sends a number.
} GestureKind;

typedef struct {
  double least, most;
  bool is_geometric;
  bool is_whole;
} FaderLaw;

/// It points into itself and into its binding, so it is never copied.
typedef struct {
  GestureKind kind;
  const Control* control;
  Values values;
  size_t open_index; ///< Of the value that a switch or a fader gives.
  FaderLaw law;      ///< Of a fader.
} Gesture;

/// Reads a binding's `control` and values.
bool gesture_read(Gesture* gesture, const json_t* binding, Error* error);

/// Returns whether a message may be learned for a gesture.
bool gesture_suits(const Gesture* gesture, const MidiMessage* message);

/// Works the control, if a move from one level to another calls for that.
bool gesture_make(Gesture* gesture, ControlContext context, float last_level, float level,
                  Error* error);

#endif
