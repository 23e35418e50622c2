// SPDX-License-Identifier: ISC

#include "companion/show/mixer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/// One look's part in the picture. It has a look only while it can be seen.
typedef struct {
  Look* look;
  ChordlightRgb* pixels;
  float start_level;
  float level;
} LookLayer;

struct Mixer {
  Layout layout;
  Cue cue;
  float fade_seconds;
  float faded_seconds;
  LookLayer layers[]; ///< One for each type of look.
};

static void clear_layer(LookLayer* const layer)
{
  look_free(layer->look);
  free(layer->pixels);
  *layer = (LookLayer){0};
}

static bool prepare_layer(Mixer* const mixer, const LookType* const type)
{
  LookLayer* const layer = &mixer->layers[type - look_types];
  if (layer->look) {
    return true;
  }
  layer->look = look_new(type, mixer->layout);
  layer->pixels = calloc(layout_pixel_count(mixer->layout), sizeof(ChordlightRgb));
  if (!layer->look || !layer->pixels) {
    clear_layer(layer);
    return false;
  }
  return true;
}

Mixer* mixer_new(const Layout layout, const Cue cue)
{
  Mixer* const mixer = calloc(1, sizeof(Mixer) + look_type_count * sizeof(LookLayer));
  if (!mixer) {
    return NULL;
  }
  mixer->layout = layout;
  mixer->cue = cue;
  if (!prepare_layer(mixer, cue.look)) {
    mixer_free(mixer);
    return NULL;
  }
  mixer->layers[cue.look - look_types].level = cue.level;
  return mixer;
}

void mixer_free(Mixer* const mixer)
{
  for (size_t i = 0; mixer && i < look_type_count; ++i) {
    clear_layer(&mixer->layers[i]);
  }
  free(mixer);
}

void mixer_fade(Mixer* const mixer, const Cue cue, const float seconds)
{
  if (!prepare_layer(mixer, cue.look)) {
    return;
  }
  for (size_t i = 0; i < look_type_count; ++i) {
    mixer->layers[i].start_level = mixer->layers[i].level;
  }
  mixer->cue = cue;
  mixer->fade_seconds = seconds;
  mixer->faded_seconds = 0;
}

Cue mixer_cue(const Mixer* const mixer)
{
  return mixer->cue;
}

float mixer_level(const Mixer* const mixer)
{
  float level = 0;
  for (size_t i = 0; i < look_type_count; ++i) {
    level += mixer->layers[i].level;
  }
  return fminf(level, 1);
}

void mixer_render(Mixer* const mixer, const ChordlightFrame* const frame, const float pulse_depth,
                  const float elapsed_seconds)
{
  mixer->faded_seconds = fminf(mixer->faded_seconds + elapsed_seconds, mixer->fade_seconds);
  const bool is_fading = mixer->faded_seconds < mixer->fade_seconds;
  const float progress = is_fading ? mixer->faded_seconds / mixer->fade_seconds : 1;

  for (size_t i = 0; i < look_type_count; ++i) {
    LookLayer* const layer = &mixer->layers[i];
    const bool is_cued = &look_types[i] == mixer->cue.look;
    if (layer->look && !is_cued && !is_fading) {
      clear_layer(layer);
    } else if (layer->look) {
      const float end_level = is_cued ? mixer->cue.level : 0;
      layer->level = (1 - progress) * layer->start_level + progress * end_level;
      look_render(layer->look, frame, pulse_depth, elapsed_seconds, layer->pixels);
    }
  }
}

void mixer_read(const Mixer* const mixer, const float gain, ChordlightRgb* const pixels)
{
  const size_t pixel_count = layout_pixel_count(mixer->layout);
  memset(pixels, 0, pixel_count * sizeof(ChordlightRgb));
  for (const LookLayer* layer = mixer->layers; layer < mixer->layers + look_type_count; ++layer) {
    const float level = gain * layer->level;
    for (size_t i = 0; level > 0 && i < pixel_count; ++i) {
      pixels[i].red += level * layer->pixels[i].red;
      pixels[i].green += level * layer->pixels[i].green;
      pixels[i].blue += level * layer->pixels[i].blue;
    }
  }
}
