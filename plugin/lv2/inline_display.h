// SPDX-License-Identifier: ISC

// Harrison's inline display extension. LV2 ships no header for it, so its three types are here.

#ifndef PLUGIN_LV2_INLINE_DISPLAY_H
#define PLUGIN_LV2_INLINE_DISPLAY_H

#include "plugin/engine/triple_buffer.h"

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stddef.h>

/// The data of the host's feature URI_DISPLAY_QUEUE_DRAW.
typedef struct {
  void* handle;
  void (*queue_draw)(void* handle); ///< Asks, from run(), for a later call of render().
} DisplayHost;

/// A picture in cairo's ARGB32 format.
typedef struct {
  void* pixels;
  int width, height, stride;
} DisplaySurface;

/// The plugin's extension data for URI_DISPLAY_INTERFACE.
typedef struct {
  DisplaySurface* (*render)(void* instance, uint32_t width, uint32_t max_height);
} DisplayInterface;

typedef struct {
  // The audio thread's.
  const DisplayHost* host; ///< Null if the host draws no such thing.
  unsigned frames_until_draw;
  bool is_lit;

  TripleBuffer buffer;
  ChordlightFrame frames[TRIPLE_BUFFER_SLOTS];

  // The drawing thread's.
  ChordlightFrame frame;
  DisplaySurface surface;
  size_t pixel_capacity;
} InlineDisplay;

/// Sets up a dark display. The host may be null.
void inline_display_init(InlineDisplay* display, const DisplayHost* host);

/// Frees the picture.
void inline_display_destroy(InlineDisplay* display);

/// Takes each frame in the audio thread, and asks the host to draw some of them.
void inline_display_update(InlineDisplay* display, const ChordlightFrame* frame);

/// Draws the newest frame, outside the audio thread. Returns null if there is no room or memory.
DisplaySurface* inline_display_render(InlineDisplay* display, uint32_t width, uint32_t max_height);

#endif
