// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_SEQUENCER_H
#define COMPANION_DESK_SEQUENCER_H

#include "companion/base/error.h"
#include "companion/desk/midi_message.h"

/// A client of ALSA's sequencer, which hears other clients by their names. For one thread.
typedef struct Sequencer Sequencer;

/// Decides which devices are heard, and learns what came of it.
typedef struct {
  bool (*wants)(void* context, const char* device);

  /// Called for each port of a wanted device. `cause` is null if that port is heard.
  void (*report)(void* context, const char* device, const char* cause);
  void* context;
} SequencerScan;

/// Returns null on failure.
Sequencer* sequencer_open(Error* error);

/// Closes a sequencer, which may be null.
void sequencer_close(Sequencer* sequencer);

/// Connects the wanted devices that are there now, and lets go of the others.
void sequencer_scan(Sequencer* sequencer, SequencerScan scan);

/// Waits for a message until a time of clock_now(). It is valid until the next call.
bool sequencer_read(Sequencer* sequencer, double until_seconds, MidiMessage* message);

#endif
