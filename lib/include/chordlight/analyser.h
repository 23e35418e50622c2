// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_ANALYSER_H
#define CHORDLIGHT_ANALYSER_H

#include <chordlight/api.h>
#include <chordlight/colour.h>
#include <chordlight/frame.h>
#include <chordlight/status.h>

#include <stddef.h>

/**
   Turns audio into frames, about 120 of them a second.

   One thread at a time may use an analyser. All but making and freeing one is real-time safe.
*/
typedef struct ChordlightAnalyser ChordlightAnalyser;

/// What can be changed while audio runs. Each has a range below.
typedef enum {
  CHORDLIGHT_SENSITIVITY,  ///< Higher values show fainter notes.
  CHORDLIGHT_GATE_DB,      ///< Sound below this level, in dBFS, stays dark.
  CHORDLIGHT_RESPONSE,     ///< From snappy at 0 to calm at 1.
  CHORDLIGHT_LOWEST_NOTE,  ///< The lowest MIDI note that gives light.
  CHORDLIGHT_HIGHEST_NOTE, ///< The highest MIDI note that gives light.
  CHORDLIGHT_AUTO_TUNING,  ///< 1 follows the music's tuning, starting from CHORDLIGHT_TUNING_HZ.
  CHORDLIGHT_TUNING_HZ,    ///< The frequency of A4.
  CHORDLIGHT_PALETTE,      ///< A ChordlightPalette.
  CHORDLIGHT_HUE_ROTATION, ///< Degrees added to every hue.
  CHORDLIGHT_CHANNEL,      ///< A ChordlightChannel.
  CHORDLIGHT_METHOD,       ///< A ChordlightMethod.
  CHORDLIGHT_DYNAMICS,     ///< A level is its note's presence at 0, and follows its amplitude at 1.
} ChordlightSetting;

/// The side of a stereo signal to hear.
typedef enum {
  CHORDLIGHT_CHANNEL_BOTH, ///< Their powers add, so opposite phases do not cancel.
  CHORDLIGHT_CHANNEL_LEFT,
  CHORDLIGHT_CHANNEL_RIGHT,
} ChordlightChannel;

/// The way from a spectrum to notes.
typedef enum {
  CHORDLIGHT_METHOD_LEARNED, ///< A small network that tells notes from overtones and drums.
  CHORDLIGHT_METHOD_PLAIN,   ///< ColorChord's: filter, fold to one octave, find the peaks.
} ChordlightMethod;

/// The values that a setting takes.
typedef struct {
  float minimum, maximum, initial;
} ChordlightRange;

// Initialisers of a ChordlightRange, so that constant tables can hold them.
// clang-format off
#define CHORDLIGHT_SENSITIVITY_RANGE  {0, 1, 0.5F}
#define CHORDLIGHT_GATE_DB_RANGE      {-100, -20, -80}
#define CHORDLIGHT_RESPONSE_RANGE     {0, 1, 0.5F}
#define CHORDLIGHT_LOWEST_NOTE_RANGE  {24, 108, 24}
#define CHORDLIGHT_HIGHEST_NOTE_RANGE {24, 108, 108}
#define CHORDLIGHT_AUTO_TUNING_RANGE  {0, 1, 1}
#define CHORDLIGHT_TUNING_HZ_RANGE    {415, 466, 440}
#define CHORDLIGHT_PALETTE_RANGE      {0, CHORDLIGHT_PALETTE_COLOUR_BLIND, 0}
#define CHORDLIGHT_HUE_ROTATION_RANGE {-180, 180, 0}
#define CHORDLIGHT_CHANNEL_RANGE      {0, CHORDLIGHT_CHANNEL_RIGHT, 0}
#define CHORDLIGHT_METHOD_RANGE       {0, CHORDLIGHT_METHOD_PLAIN, 0}
#define CHORDLIGHT_DYNAMICS_RANGE     {0, 1, 0.5F}
// clang-format on

/// Makes an analyser for a rate from 8 to 384 kHz. On failure, `*analyser` is null.
CHORDLIGHT_API ChordlightStatus chordlight_analyser_new(double rate_hz,
                                                        ChordlightAnalyser** analyser);

/// Frees an analyser, which may be null.
CHORDLIGHT_API void chordlight_analyser_free(ChordlightAnalyser* analyser);

/// Forgets all that was heard, and keeps the settings.
CHORDLIGHT_API void chordlight_analyser_reset(ChordlightAnalyser* analyser);

/**
   Changes a setting. Levels and hues glide to their new values.

   A value outside the range is clamped, and NaN means the initial value. Setting the value that is
   already in force does nothing.
*/
CHORDLIGHT_API void chordlight_analyser_set(ChordlightAnalyser* analyser, ChordlightSetting setting,
                                            float value);

/**
   Hears up to `count` samples, stopping early where a frame ends. Returns how many it took.

   `right` is null for mono. `*frame` becomes the frame that just ended, valid until the next call,
   or null. Frames end at fixed positions, however the audio is cut into calls. Samples that are not
   finite, or are over 30 dB past full scale, count as silence.
*/
CHORDLIGHT_API size_t chordlight_analyser_feed(ChordlightAnalyser* analyser, const float* left,
                                               const float* right, size_t count,
                                               const ChordlightFrame** frame);

/// Returns the version of the library that is running, such as "1.1.0".
CHORDLIGHT_API const char* chordlight_version(void);

/// Returns the name of the vector code that this processor runs, such as "avx2" or "neon".
CHORDLIGHT_API const char* chordlight_vector_path(void);

#endif
