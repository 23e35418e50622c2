// SPDX-License-Identifier: ISC

#ifndef COMPANION_PREVIEW_PREVIEW_H
#define COMPANION_PREVIEW_PREVIEW_H

#include "companion/look/layout.h"

#include <chordlight/colour.h>
#include <chordlight/frame.h>

/**
   Shows a fixture in a terminal, in true colour, and names the notes and the chord.

   It follows the terminal's size and leaves it in its normal state after each picture, so it needs
   no signal handler, and log lines scroll by above it. Where the output is no colour terminal, it
   prints a plain line whenever the notes change.
*/
typedef struct Preview Preview;

/// The length of strip to render for a preview when there is no real fixture.
enum {
  PREVIEW_PIXEL_COUNT = 240
};

/// Makes a preview that writes to an open file descriptor. Returns null if memory or threads
/// run out.
Preview* preview_new(int descriptor);

/// Wipes the picture and frees a preview, which may be null. The descriptor stays open.
void preview_free(Preview* preview);

/**
   Shows a fixture's pixels, scaled to fit, and the frame that they came from, which may be null.

   `seconds` is the time since the show began. Call it as often as you like: it skips pictures that
   come too fast, or that a stalled reader has no room for. It never waits for the reader.
*/
void preview_draw(Preview* preview, double seconds, const ChordlightFrame* frame, Layout layout,
                  const ChordlightRgb* pixels);

#endif
