// SPDX-License-Identifier: ISC

#include "plugin/window/beat.h"

#include "plugin/window/ink.h"

#include <math.h>
#include <stdio.h>

enum {
  USUAL_BAR_BEATS = 4
};

static const double left = 22;
static const double tempo_y = 26;
static const double lamp_y = 46;
static const double row_width = 60;
static const double lamp_radius = 4.5;

void beat_draw(cairo_t* const cairo, const Model* const model)
{
  const float* const values = model->values;
  const bool is_sure = values[PORT_BEAT_CONFIDENCE] >= SURE_BEAT_CONFIDENCE;
  char text[16] = "no beat";
  if (values[PORT_TEMPO_BPM] > 0) {
    snprintf(text, sizeof text, "%.0f bpm", values[PORT_TEMPO_BPM]);
  }
  ink_use(cairo, is_sure ? ink_bright : ink_faint, 1);
  ink_text(cairo, (TextStyle){13, ALIGN_LEFT, is_sure}, left, tempo_y, text);

  // The ports do not tell how long a bar is, so a fifth beat begins the row again.
  const int beat = (int)values[PORT_BAR_BEAT];
  for (int i = 0; i < USUAL_BAR_BEATS; ++i) {
    const bool is_current = beat > 0 && (beat - 1) % USUAL_BAR_BEATS == i;
    const double x = left + lamp_radius + i * (row_width - 2 * lamp_radius) / (USUAL_BAR_BEATS - 1);
    cairo_arc(cairo, x, lamp_y, lamp_radius * (is_current && beat == 1 ? 1.3 : 1), 0, 2 * M_PI);
    ink_use(cairo, ink_track, 1);
    cairo_fill_preserve(cairo);
    ink_use(cairo, is_sure ? ink_bright : ink_faint,
            is_current ? 1 - 0.6 * values[PORT_BEAT_PHASE] : 0);
    cairo_fill(cairo);
  }
}
