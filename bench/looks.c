// SPDX-License-Identifier: ISC

// Prints what each look and the limiter cost, in nanoseconds of CPU time a pixel.

#include "bench/timer.h"
#include "companion/look/limiter.h"
#include "companion/look/mixer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  RATE_HZ = 60,
  PICTURES = 2 * RATE_HZ,
  RUNS = 3
};

static const Layout layouts[] = {
    {LAYOUT_STRIP, 1000, 1},
    {LAYOUT_STRIP, 100000, 1},
    {LAYOUT_MATRIX, 32, 32},
    {LAYOUT_MATRIX, 400, 250},
};

// Busy music: five notes that all change, with a drum hit, four times a second.
static ChordlightFrame frame_at(const int picture)
{
  const int beat = picture / (RATE_HZ / 4);
  ChordlightFrame frame = {.onset = picture % (RATE_HZ / 4) ? 0 : 1, .energy = 1};
  for (int i = 0; i < 5; ++i) {
    const int pitch_class = (beat + 7 * i) % CHORDLIGHT_CLASS_COUNT;
    frame.levels[pitch_class] = 1 - 0.12F * (float)i;
    frame.presences[pitch_class] = 1;
    frame.hues[pitch_class] =
        chordlight_pitch_hue(CHORDLIGHT_PALETTE_COLORCHORD, (float)pitch_class);
  }
  return frame;
}

static double nanoseconds_a_pixel(const LookType* const type, const Layout layout)
{
  const size_t count = layout_pixel_count(layout);
  ChordlightRgb* const pixels = calloc(count, sizeof *pixels);
  Mixer* const mixer = mixer_new(layout, cue_of(type));
  Limiter* const limiter = limiter_new(layout);
  double best = INFINITY;
  for (int run = 0; run < RUNS && pixels && mixer && limiter; ++run) {
    const double start = cpu_seconds();
    for (int i = 0; i < PICTURES; ++i) {
      const ChordlightFrame frame = frame_at(i);
      mixer_render(mixer, &frame, 1.0F / RATE_HZ);
      mixer_read(mixer, 1, pixels);
      limiter_apply(limiter, 1.0F / RATE_HZ, pixels);
    }
    best = fmin(best, cpu_seconds() - start);
  }
  limiter_free(limiter);
  mixer_free(mixer);
  free(pixels);
  return best * 1e9 / PICTURES / (double)count;
}

int main(void)
{
  const size_t layout_count = sizeof layouts / sizeof *layouts;
  printf("| look |");
  for (size_t i = 0; i < layout_count; ++i) {
    printf(" %zu × %zu |", layouts[i].width, layouts[i].height);
  }
  printf("\n|---|---|---|---|---|\n");
  for (size_t type = 0; type < look_type_count; ++type) {
    printf("| `%s` |", look_types[type].name);
    for (size_t i = 0; i < layout_count; ++i) {
      printf(" %.1f |", nanoseconds_a_pixel(&look_types[type], layouts[i]));
    }
    printf("\n");
  }
  return EXIT_SUCCESS;
}
