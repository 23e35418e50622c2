// SPDX-License-Identifier: ISC

#include "tests/light/film.h"

#include "companion/look/limiter.h"
#include "companion/look/mixer.h"

#include <check.h>
#include <math.h>
#include <stdlib.h>

enum {
  PIXEL_COUNT = 60
};

static const float led_gamma = 2.2F;

// ColorChord's palette, in degrees from C to B.
static const float class_hues[] = {15, 0, 330, 300, 270, 240, 195, 150, 105, 60, 45, 30};

static int nearest_class(const ChordlightRgb pixel)
{
  const float hue =
      atan2f(sqrtf(3) * (pixel.green - pixel.blue), 2 * pixel.red - pixel.green - pixel.blue) *
      180 / (float)M_PI;
  int nearest = 0;
  for (int i = 1; i < CLASS_COUNT; ++i) {
    if (fabsf(remainderf(hue - class_hues[i], 360)) <
        fabsf(remainderf(hue - class_hues[nearest], 360))) {
      nearest = i;
    }
  }
  return nearest;
}

static float brightness_of(const ChordlightRgb pixel)
{
  return fmaxf(pixel.red, fmaxf(pixel.green, pixel.blue));
}

static float total_brightness(const ChordlightRgb* const pixels)
{
  float total = 0;
  for (size_t i = 0; i < PIXEL_COUNT; ++i) {
    total += brightness_of(pixels[i]);
  }
  return total;
}

static void measure(const ChordlightRgb* const pixels, Picture* const picture)
{
  for (const ChordlightRgb* pixel = pixels; pixel < pixels + PIXEL_COUNT; ++pixel) {
    const float brightness = brightness_of(*pixel);
    const float light = powf(brightness, led_gamma);
    picture->light += light / PIXEL_COUNT;
    picture->peak = fmaxf(picture->peak, light);
    if (fminf(pixel->red, fminf(pixel->green, pixel->blue)) < brightness / 2) {
      picture->class_light[nearest_class(*pixel)] += light / PIXEL_COUNT;
    }
  }
}

Film* film_new(const Hearing* const hearing, const char* const look_name, const float pulse_depth)
{
  Cue cue = cue_of(look_type_find(look_name));
  cue.style.pulse = pulse_depth;
  const Layout strip = {LAYOUT_STRIP, PIXEL_COUNT, 1};
  const double seconds = (double)hearing->frames[hearing->count - 1].position / hearing->rate_hz;
  const size_t count = (size_t)ceil(seconds * FILM_FPS);
  Film* const film = calloc(1, sizeof *film + count * sizeof *film->pictures);
  Mixer* const mixer = mixer_new(strip, cue);
  Limiter* const limiter = limiter_new(strip);
  ck_assert(film && mixer && limiter);

  film->count = count;
  for (size_t i = 0; i < count; ++i) {
    ChordlightRgb pixels[PIXEL_COUNT];
    mixer_render(mixer, frame_at(hearing, (double)i / FILM_FPS), 1.0F / FILM_FPS);
    mixer_read(mixer, 1, pixels);
    const float wanted = total_brightness(pixels);
    limiter_apply(limiter, 1.0F / FILM_FPS, pixels);
    film->pictures[i].is_limited = total_brightness(pixels) < 0.95F * wanted;
    measure(pixels, &film->pictures[i]);
  }
  limiter_free(limiter);
  mixer_free(mixer);
  return film;
}

static const Picture* picture_at(const Film* const film, const double seconds)
{
  return &film->pictures[(size_t)fmin(round(seconds * FILM_FPS), (double)film->count)];
}

double film_light(const Film* const film, const double from_seconds, const double to_seconds)
{
  const Picture* const first = picture_at(film, from_seconds);
  const Picture* const end = picture_at(film, to_seconds);
  double sum = 0;
  for (const Picture* picture = first; picture < end; ++picture) {
    sum += picture->light;
  }
  return sum / (double)(end - first);
}

double film_swing(const Film* const film, const double from_seconds, const double to_seconds)
{
  float least = 1;
  float most = 0;
  for (const Picture* p = picture_at(film, from_seconds); p < picture_at(film, to_seconds); ++p) {
    least = fminf(least, p->light);
    most = fmaxf(most, p->light);
  }
  return (most - least) / most;
}

double film_dark(const Film* const film, const double from_seconds, const double to_seconds)
{
  const Picture* const first = picture_at(film, from_seconds);
  const Picture* const end = picture_at(film, to_seconds);
  int run = 0;
  double dark = 0;
  for (const Picture* picture = first; picture < end; ++picture) {
    run = picture->peak < 0.05F ? run + 1 : 0;
    dark += run >= FILM_FPS / 4;
  }
  return dark / (double)(end - first);
}

double film_on_beat(const Film* const film, const Stretch stretch)
{
  double early = 0;
  double late = 0;
  for (int beat = 0; stretch.from + (beat + 1) * stretch.beat < stretch.to; ++beat) {
    const double now = stretch.from + beat * stretch.beat;
    early += film_light(film, now, now + 0.25 * stretch.beat);
    late += film_light(film, now + 0.65 * stretch.beat, now + 0.9 * stretch.beat);
  }
  return early / late;
}
