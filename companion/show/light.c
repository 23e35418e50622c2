// SPDX-License-Identifier: ISC

#include "companion/show/light.h"

#include "companion/look/rgb.h"
#include "companion/patch/readback.h"
#include "companion/show/region.h"
#include "lib/frame/frame.h"
#include "wire/frame_values.h"
#include "wire/ports.h"

#include <stdlib.h>
#include <string.h>

Canvas light_canvas(const Light* const light)
{
  return (Canvas){light->fixture->layout, light->pixels};
}

void light_darken_gaps(const Light* const light)
{
  for (size_t i = 0; light->is_gap && i < layout_pixel_count(light->fixture->layout); ++i) {
    if (light->is_gap[i]) {
      light->pixels[i] = (ChordlightRgb){0, 0, 0};
    }
  }
}

/// Whitens the pixels that have an LED. A group's members have done that for it.
static void draw_coverage(const Light* const light)
{
  const ChordlightRgb white = {1, 1, 1};
  const PixelMap* const map = light->fixture->map;
  for (size_t i = 0; map && i < map->led_count; ++i) {
    if (map->cells[i] != MAP_NO_CELL) {
      light->pixels[map->cells[i]] = white;
    }
  }
  if (!map && light->fixture->kind != FIXTURE_GROUP) {
    canvas_fill(light_canvas(light), white);
  }
  if (light->group) {
    region_paste(light_canvas(light), light->fixture->region, light_canvas(light->group));
  }
}

bool light_find_gaps(Light* const light)
{
  const size_t count = layout_pixel_count(light->fixture->layout);
  draw_coverage(light);
  for (size_t i = 0; i < count; ++i) {
    if (rgb_brightness(light->pixels[i]) == 0) {
      light->is_gap = light->is_gap ? light->is_gap : calloc(count, sizeof(bool));
      if (!light->is_gap) {
        return false;
      }
      light->is_gap[i] = true;
    }
  }
  if (light->is_gap) {
    limiter_set_coverage(light->limiter, light->pixels);
  }
  canvas_clear(light_canvas(light));
  return true;
}

bool light_init(Light* const light, const Fixture* const fixture, Light* const group, const Cue cue)
{
  const bool is_group = fixture->kind == FIXTURE_GROUP;
  *light = (Light){
      .fixture = fixture,
      .group = group,
      .mixer = mixer_new(tile_layout(fixture), cue),
      .limiter = limiter_new(fixture->layout),
      .patch = is_group ? NULL : patch_new(fixture),
      .frame = frame_silence(),
      .pixels = calloc(layout_pixel_count(fixture->layout), sizeof(ChordlightRgb)),
  };
  light->frame.source_id =
      fixture->source_id == FIXTURE_ANY_SOURCE ? FIRST_SOURCE_ID : (uint32_t)fixture->source_id;
  if (!tile_init(&light->tile, fixture) || !light->mixer || !light->limiter ||
      !(light->patch || is_group) || !light->pixels) {
    return false;
  }
  if (!fixture_mixes_colours(fixture)) {
    limiter_assume_white(light->limiter);
  }
  light_fade(light, cue, 0);
  return true;
}

void light_clear(Light* const light)
{
  mixer_free(light->mixer);
  limiter_free(light->limiter);
  patch_free(light->patch);
  free(light->pixels);
  free(light->is_gap);
  tile_clear(&light->tile);
}

static bool follows_group(const Light* const light, const Cue* const cue)
{
  if (!light->group) {
    return false;
  }
  const Cue groups = mixer_cue(light->group->mixer);
  return cue_looks_alike(cue, &groups);
}

void light_fade(const Light* const light, const Cue cue, const float seconds)
{
  (follows_group(light, &cue) ? mixer_yield : mixer_fade)(light->mixer, cue, seconds);
}

static bool layout_equals(const Layout a, const Layout b)
{
  return a.shape == b.shape && a.width == b.width && a.height == b.height;
}

void light_inherit(Light* const light, Light* const old, const float fade_seconds)
{
  light->pattern = old->pattern;
  light->pattern_seconds = old->pattern_seconds;
  light->unneeded_seconds = old->unneeded_seconds;
  light->frame = old->frame;
  if (light->fixture->profile && old->fixture->profile) {
    motors_inherit(patch_motors(light->patch), patch_motors(old->patch));
  }

  const Layout layout = light->fixture->layout;
  if (layout_equals(layout, old->fixture->layout)) {
    limiter_inherit(light->limiter, old->limiter);
    memcpy(light->pixels, old->pixels, layout_pixel_count(layout) * sizeof(ChordlightRgb));
  }
  if (!layout_equals(tile_layout(light->fixture), tile_layout(old->fixture))) {
    return;
  }

  Mixer* const fresh = light->mixer;
  light->mixer = old->mixer;
  old->mixer = fresh;

  // A fade that is already on its way to this cue keeps its own time.
  const Cue cue = mixer_cue(fresh);
  const Cue old_cue = mixer_cue(light->mixer);
  if (!cue_equals(&cue, &old_cue) || mixer_yields(fresh) != mixer_yields(light->mixer)) {
    light_fade(light, cue, fade_seconds);
  }
}

const Light* light_painter(const Light* light)
{
  while (light->group && mixer_yields(light->mixer)) {
    light = light->group;
  }
  return light;
}

const Pattern* light_pattern(const Light* light)
{
  while (light->group && !light->pattern) {
    light = light->group;
  }
  return light->pattern;
}

static float faders_gain(const Faders faders)
{
  return faders.blackout ? 0 : faders.master;
}

static void draw_groups_part(const Light* const light, const float gain, const Canvas canvas)
{
  if (light->group && gain > 0) {
    region_cut(light_canvas(light->group), light->fixture->region, canvas);
    if (gain < 1) {
      canvas_dim(canvas, gain);
    }
  } else {
    canvas_clear(canvas);
  }
}

static void draw(const Light* const light, const Faders faders, const Canvas canvas)
{
  const bool is_group = light->fixture->kind == FIXTURE_GROUP;
  const float gain = is_group ? 1 : faders_gain(faders);
  if (light->pattern) {
    pattern_render(light->pattern, canvas.layout, light->pattern_seconds, gain, canvas.pixels);
  } else if (light_pattern(light)) {
    draw_groups_part(light, gain, canvas);
  } else {
    const float level = is_group ? 1 : gain * mixer_level(light->mixer);
    draw_groups_part(light, level * mixer_yielded_share(light->mixer), canvas);
    mixer_add(light->mixer, level, canvas.pixels);
  }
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

  if (light->tile.columns) {
    draw(light, faders, light->tile.canvas);
    tile_spread(&light->tile, light_canvas(light));
  } else {
    draw(light, faders, light_canvas(light));
  }
  light->pattern_seconds += light->pattern ? elapsed_seconds : 0;
}

bool light_steer(const Light* const light, const Movement movement, const Faders faders,
                 const bool is_sent, const float elapsed_seconds)
{
  const Steering steering = {
      .elapsed_seconds = elapsed_seconds,
      .is_test = light_pattern(light),
      .is_held = faders.blackout || faders.freeze || !is_sent,
      .movement = movement,
      .music = faders.freeze ? NULL : mixer_music(light->mixer),
  };
  return motors_advance(patch_motors(light->patch), &steering);
}

void light_write(const Light* const light, uint8_t* const channels)
{
  patch_apply(light->patch, light->pixels, channels);
  if (light->fixture->profile) {
    readback_pixels(light->fixture, channels, light->pixels);
  }
}

ChordlightFrame light_dimmed_frame(const Light* const light, const Faders faders)
{
  ChordlightFrame frame = light->frame;
  frame_dim(&frame, faders_gain(faders) * mixer_level(light->mixer));
  return frame;
}
