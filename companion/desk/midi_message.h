// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_MIDI_MESSAGE_H
#define COMPANION_DESK_MIDI_MESSAGE_H

#include <stdbool.h>

typedef enum {
  MESSAGE_NOTE,
  MESSAGE_CONTROLLER,
  MESSAGE_PROGRAM,
  MESSAGE_BEND,
  MESSAGE_KIND_COUNT,
} MessageKind;

/// A key, a switch or a fader that has moved.
typedef struct {
  const char* device;
  MessageKind kind;
  int channel; ///< From 1.
  int number;  ///< Of the note, the controller or the program, from 0. A bend has 0.
  float level; ///< From 0 to 1. A note that begins has 1 and one that ends 0. A program has 1.
} MidiMessage;

#endif
