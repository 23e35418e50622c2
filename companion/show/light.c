// SPDX-License-Identifier: ISC

#include "companion/show/light.h"

#include "companion/look/canvas.h"
#include "lib/frame/frame.h"
#include "wire/frame_values.h"
#include "wire/ports.h"

#include <stdlib.h>
#include <string.h>

static void darken_gaps(const Light* const light)
{
  for (size_t i = 0; light->is_gap && i < layout_pixel_count(light->fixture->layout); ++i) {
    if (light->is_gap[i]) {
      light->pixels[i] = (ChordlightRgb){0, 0, 0};
    }
  }
}

static bool find_gaps(Light* const light, const PixelMap* const map)
{
  const Canvas canvas = {light->fixture->layout, light->pixels};
  light->is_gap = malloc(layout_pixel_count(canvas.layout) * sizeof(bool));
  if (!light->is_gap) {
    return false;
  }
  memset(light->is_gap, true, layout_pixel_count(canvas.layout) * sizeof(bool));
  for (size_t i = 0; i < map->led_count; ++i) {
    if (map->cells[i] != MAP_NO_CELL) {
      light->is_gap[map->cells[i]] = false;
    }
  }
  canvas_fill(canvas, (ChordlightRgb){1, 1, 1});
  darken_gaps(light);
  limiter_set_coverage(light->limiter, light->pixels);
  canvas_fill(canvas, (ChordlightRgb){0, 0, 0});
  return true;
}

bool light_init(Light* const light, const Fixture* const fixture, const Cue cue)
{
  *light = (Light){
      .fixture = fixture,
      .mixer = mixer_new(fixture->layout, cue),
      .limiter = limiter_new(fixture->layout),
      .patch = patch_new(fixture),
      .frame = frame_silence(),
      .pixels = calloc(layout_pixel_count(fixture->layout), sizeof(ChordlightRgb)),
  };
  light->frame.source_id =
      fixture->source_id == FIXTURE_ANY_SOURCE ? FIRST_SOURCE_ID : (uint32_t)fixture->source_id;
  return light->mixer && light->limiter && light->patch && light->pixels &&
         (!fixture->map || find_gaps(light, fixture->map));
}

void light_clear(Light* const light)
{
  mixer_free(light->mixer);
  limiter_free(light->limiter);
  patch_free(light->patch);
  free(light->pixels);
  free(light->is_gap);
}

void light_inherit(Light* const light, Light* const old, const float fade_seconds)
{
  light->pattern = old->pattern;
  light->pattern_seconds = old->pattern_seconds;
  light->frame = old->frame;

  const Layout layout = light->fixture->layout;
  const Layout old_layout = old->fixture->layout;
  if (layout.shape != old_layout.shape || layout.width != old_layout.width ||
      layout.height != old_layout.height) {
    return;
  }

  const Light fresh = *light;
  light->mixer = old->mixer;
  old->mixer = fresh.mixer;
  limiter_inherit(light->limiter, old->limiter);
  memcpy(light->pixels, old->pixels, layout_pixel_count(layout) * sizeof(ChordlightRgb));

  // A fade that is already on its way to this cue keeps its own time.
  const Cue cue = mixer_cue(fresh.mixer);
  const Cue old_cue = mixer_cue(light->mixer);
  if (!cue_equals(&cue, &old_cue)) {
    mixer_fade(light->mixer, cue, fade_seconds);
  }
}

static float faders_gain(const Faders faders)
{
  return faders.blackout ? 0 : faders.master;
}

void light_render(Light* const light, const ChordlightFrame* const frame, const Faders faders,
                  const float elapsed_seconds)
{
  if (!faders.freeze) {
    if (frame) {
      light->frame = *frame;
    } else {
      frame_hush(&light->frame);
    }
    mixer_render(light->mixer, frame, elapsed_seconds);
  }

  if (light->pattern) {
    pattern_render(light->pattern, light->fixture->layout, light->pattern_seconds,
                   faders_gain(faders), light->pixels);
    light->pattern_seconds += elapsed_seconds;
  } else {
    mixer_read(light->mixer, faders_gain(faders), light->pixels);
  }
  darken_gaps(light);
}

ChordlightFrame light_dimmed_frame(const Light* const light, const Faders faders)
{
  ChordlightFrame frame = light->frame;
  frame_dim(&frame, faders_gain(faders) * mixer_level(light->mixer));
  return frame;
}
