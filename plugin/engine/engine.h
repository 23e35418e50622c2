// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_ENGINE_H
#define PLUGIN_ENGINE_ENGINE_H

#include "plugin/engine/beat_chooser.h"
#include "plugin/engine/caller.h"
#include "plugin/engine/sender.h"
#include "plugin/engine/wiring.h"

/**
   What the LV2 and LADSPA plugins share: audio through, analysis, controls and the sender.

   A block is engine_begin(), engine_advance() until all of its samples are taken, and
   engine_end(). These three are real-time safe.
*/
typedef struct {
  ChordlightAnalyser* analyser;
  Sender* sender;
  bool is_stereo;
  float gain;        ///< Of the light, which fades on bypass.
  uint64_t position; ///< Samples heard since activation.
  BeatChooser beat;
  Caller caller;
  Wiring wiring;
  float controls[PORT_COUNT]; ///< The control inputs in force, within their ranges.
  ChordlightFrame frame;      ///< The newest.
} Engine;

/// Sets up an engine where it will stay. Fails for a rate outside 8 to 384 kHz, or without memory.
bool engine_init(Engine* engine, Variant variant, double rate_hz);

/// Frees all that an engine holds, even if it is active.
void engine_destroy(Engine* engine);

/// Forgets all that was heard, and starts the sender.
void engine_activate(Engine* engine);

/// Stops the sender.
void engine_deactivate(Engine* engine);

/// Takes up any control that has changed.
void engine_begin(Engine* engine);

/**
   Hears and passes on the samples from `*offset` up to `end`, stopping early where a frame ends.

   Moves `*offset` past them, and returns that frame or null.
*/
const ChordlightFrame* engine_advance(Engine* engine, size_t* offset, size_t end);

/// Writes the control outputs.
void engine_end(const Engine* engine);

#endif
