// SPDX-License-Identifier: ISC

#include "plugin/lv2/inline_display.h"

#include "plugin/display/display.h"
#include "wire/frame_values.h"

#include <stdlib.h>

enum {
  FRAMES_PER_DRAW = 5, // About 24 pictures a second.
  MAX_WIDTH = 4096,    // Far more than any mixer strip.
};

void inline_display_init(InlineDisplay* const display, const DisplayHost* const host)
{
  *display = (InlineDisplay){.host = host};
  triple_buffer_init(&display->buffer);
  frame_dim(&display->frame, 0);
}

void inline_display_destroy(InlineDisplay* const display)
{
  free(display->surface.pixels);
}

void inline_display_update(InlineDisplay* const display, const ChordlightFrame* const frame)
{
  if (!display->host || display->frames_until_draw-- > 0) {
    return;
  }
  display->frames_until_draw = FRAMES_PER_DRAW - 1;

  // A silent track costs the host no drawing, once the chord's name has followed its notes out.
  const bool was_lit = display->is_lit;
  display->is_lit =
      frame->note_count > 0 || frame->loudness > 0 || frame->chord != CHORDLIGHT_CHORD_NONE;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    display->is_lit |= frame->levels[i] > 0;
  }
  if (was_lit || display->is_lit) {
    display->frames[display->buffer.writing] = *frame;
    triple_buffer_post(&display->buffer);
    display->host->queue_draw(display->host->handle);
  }
}

static bool resize(InlineDisplay* const display, const uint32_t width, const uint32_t height)
{
  void* pixels = display->surface.pixels;
  const size_t pixel_count = (size_t)width * height;
  if (pixel_count > display->pixel_capacity) {
    pixels = realloc(pixels, pixel_count * sizeof(uint32_t));
    if (!pixels) {
      return false;
    }
    display->pixel_capacity = pixel_count;
  }
  const int stride = (int)(width * sizeof(uint32_t));
  display->surface = (DisplaySurface){pixels, (int)width, (int)height, stride};
  return true;
}

DisplaySurface* inline_display_render(InlineDisplay* const display, const uint32_t width,
                                      const uint32_t max_height)
{
  const uint32_t used_width = width < MAX_WIDTH ? width : MAX_WIDTH;
  const uint32_t height = display_height(used_width, max_height);
  if (!used_width || !height || !resize(display, used_width, height)) {
    return NULL;
  }
  if (triple_buffer_take(&display->buffer)) {
    display->frame = display->frames[display->buffer.reading];
  }
  display_draw(&display->frame, used_width, height, display->surface.pixels);
  return &display->surface;
}
