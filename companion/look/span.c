// SPDX-License-Identifier: ISC

#include "companion/look/span.h"

#include <chordlight/frame.h>

// How far from a matrix's centre the classes stand, as a share of its size.
static const float home_radius = 0.36F;

Field field_of(const Layout layout)
{
  const float side = greater((float)layout.width, (float)layout.height);
  return (Field){(float)layout.width / side, layout.height > 1 ? (float)layout.height / side : 0,
                 layout.shape == LAYOUT_RING ? 1 : 100};
}

void field_home(const Field field, const float pitch_class, float* const x, float* const y)
{
  const float turn = pitch_class / CHORDLIGHT_CLASS_COUNT;
  if (field.height == 0) {
    *x = turn + 0.5F / CHORDLIGHT_CLASS_COUNT;
    *y = 0;
    return;
  }
  *x = field.width * (0.5F + home_radius * sinf(2 * (float)M_PI * turn));
  *y = field.height * (0.5F - home_radius * cosf(2 * (float)M_PI * turn));
}

// Places the pixels from the `first` on. Those past the canvas's end go on below it.
static void place(Span* const span, const Layout layout, const size_t first)
{
  const float pitch = 1 / greater((float)layout.width, (float)layout.height);
  const float row_pitch = layout.height > 1 ? pitch : 0;
  const int width = (int)layout.width;
  int column = (int)(first % layout.width);
  int row = (int)(first / layout.width);
  span->is_straight = column + SPAN_LENGTH <= width;
  for (int begin = 0; begin < SPAN_LENGTH; ++row) {
    const int end = begin + width - column < SPAN_LENGTH ? begin + width - column : SPAN_LENGTH;
    for (int i = begin; i < end; ++i) {
      span->x[i] = ((float)(column + i - begin) + 0.5F) * pitch;
      span->y[i] = ((float)row + 0.5F) * row_pitch;
    }
    begin = end;
    column = 0;
  }
}

void span_shade(const Canvas canvas, Shader* const shader, const void* const picture)
{
  const size_t count = layout_pixel_count(canvas.layout);
  for (size_t first = 0; first < count; first += SPAN_LENGTH) {
    Span span;
    place(&span, canvas.layout, first);
    shader(picture, &span);
    const int length = count - first < SPAN_LENGTH ? (int)(count - first) : SPAN_LENGTH;
    for (int i = 0; i < length; ++i) {
      canvas.pixels[first + i] = span_get(&span, i);
    }
  }
}
