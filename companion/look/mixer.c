// SPDX-License-Identifier: ISC

#include "companion/look/mixer.h"

#include "companion/look/canvas.h"
#include "companion/look/director.h"
#include "companion/look/idle.h"
#include "companion/look/look.h"
#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <stdlib.h>

enum {
  LAYER_COUNT = 4
};

/// Goes from 0 to 1 in a time.
typedef struct {
  float seconds, gone_seconds;
} Fade;

/// One look's part in the picture. It has a look only while it can be seen.
typedef struct {
  const LookType* type;
  Look* look;
  Style style;
  float start_share, share;
} LookLayer;

struct Mixer {
  Layout layout;
  Music music;
  Director director;
  Idle idle;

  Cue cue;
  Fade level_fade;
  float start_level;

  LookLayer layers[LAYER_COUNT];
  LookLayer* front; ///< The one that the others fade to, or null if they all yield.
  Fade layer_fade;
  float start_yielded, yielded; ///< The share that no layer has.
};

Cue cue_of(const LookType* const look)
{
  return (Cue){look, 1, style_default()};
}

bool cue_equals(const Cue* const a, const Cue* const b)
{
  return a->level == b->level && cue_looks_alike(a, b);
}

bool cue_looks_alike(const Cue* const a, const Cue* const b)
{
  return a->look == b->look && style_equals(&a->style, &b->style);
}

static float progress(const Fade fade)
{
  return fade.gone_seconds < fade.seconds ? fade.gone_seconds / fade.seconds : 1;
}

static void advance(Fade* const fade, const float elapsed_seconds)
{
  fade->gone_seconds = clamp(fade->gone_seconds + elapsed_seconds, 0, fade->seconds);
}

static void clear_layer(LookLayer* const layer)
{
  look_free(layer->look);
  *layer = (LookLayer){0};
}

// A change of pulse or speed needs no fade. Any other would make the picture jump.
static bool shows(const LookLayer* const layer, const LookType* const type, Style style)
{
  style.pulse = layer->style.pulse;
  style.speed = layer->style.speed;
  style.idle = layer->style.idle;
  return layer->type == type && style_equals(&layer->style, &style);
}

// Returns the layer that shows a look, or else gives it the faintest. Null if memory runs out.
static LookLayer* find_layer(Mixer* const mixer, const LookType* const type)
{
  LookLayer* faintest = mixer->layers;
  for (LookLayer* layer = mixer->layers; layer < mixer->layers + LAYER_COUNT; ++layer) {
    if (shows(layer, type, mixer->cue.style)) {
      return layer;
    }
    faintest = layer->share < faintest->share ? layer : faintest;
  }
  Look* const look = look_new(type, mixer->layout);
  if (!look) {
    return NULL;
  }
  look_free(faintest->look);
  *faintest = (LookLayer){.type = type, .look = look, .share = faintest->share};
  return faintest;
}

static const LookType* wanted_look(const Mixer* const mixer)
{
  const LookType* const cued = mixer->cue.look;
  return cued->painter ? cued : director_look(&mixer->director, mixer->layout);
}

static void bring_to_front(Mixer* const mixer, LookLayer* const front, const float seconds)
{
  mixer->front = front;
  mixer->layer_fade = (Fade){seconds, 0};
  mixer->start_yielded = mixer->yielded;
  for (LookLayer* layer = mixer->layers; layer < mixer->layers + LAYER_COUNT; ++layer) {
    layer->start_share = layer->share;
  }
}

static bool fade_layers(Mixer* const mixer, const float seconds)
{
  LookLayer* const front = find_layer(mixer, wanted_look(mixer));
  if (front) {
    front->style = mixer->cue.style;
    bring_to_front(mixer, front, seconds);
  }
  return front;
}

Mixer* mixer_new(const Layout layout, const Cue cue)
{
  Mixer* const mixer = calloc(1, sizeof(Mixer));
  if (!mixer) {
    return NULL;
  }
  mixer->layout = layout;
  mixer->cue = cue;
  if (!fade_layers(mixer, 0)) {
    mixer_free(mixer);
    return NULL;
  }
  mixer->front->share = 1;
  return mixer;
}

void mixer_free(Mixer* const mixer)
{
  if (mixer) {
    for (size_t i = 0; i < LAYER_COUNT; ++i) {
      clear_layer(&mixer->layers[i]);
    }
    idle_clear(&mixer->idle);
    free(mixer);
  }
}

void mixer_join(Mixer* const mixer, const Mixer* const other)
{
  mixer->music = other->music;
  mixer->director = other->director;
}

static void take_cue(Mixer* const mixer, const Cue cue, const float seconds)
{
  mixer->start_level = mixer_level(mixer);
  mixer->level_fade = (Fade){seconds, 0};
  mixer->cue = cue;
}

void mixer_fade(Mixer* const mixer, const Cue cue, const float seconds)
{
  take_cue(mixer, cue, seconds);
  fade_layers(mixer, seconds);
}

void mixer_yield(Mixer* const mixer, const Cue cue, const float seconds)
{
  take_cue(mixer, cue, seconds);
  bring_to_front(mixer, NULL, seconds);
}

bool mixer_yields(const Mixer* const mixer)
{
  return !mixer->front;
}

float mixer_yielded_share(const Mixer* const mixer)
{
  return mixer->yielded;
}

Cue mixer_cue(const Mixer* const mixer)
{
  return mixer->cue;
}

const LookType* mixer_look(const Mixer* const mixer)
{
  return mixer->front ? mixer->front->type : wanted_look(mixer);
}

const Music* mixer_music(const Mixer* const mixer)
{
  return &mixer->music;
}

float mixer_level(const Mixer* const mixer)
{
  const float gone = progress(mixer->level_fade);
  return (1 - gone) * mixer->start_level + gone * mixer->cue.level;
}

static bool ignores_music(const LookLayer* const layer)
{
  return layer->type && layer->type->painter->ignores_music;
}

/// Returns the share of the picture that silence leaves dark, which is the idle look's to fill.
static float musical_share(const Mixer* const mixer)
{
  float share = 0;
  for (const LookLayer* layer = mixer->layers; layer < mixer->layers + LAYER_COUNT; ++layer) {
    share += ignores_music(layer) ? 0 : layer->share;
  }
  return share;
}

void mixer_render(Mixer* const mixer, const ChordlightFrame* const frame,
                  const float elapsed_seconds)
{
  music_follow(&mixer->music, frame, elapsed_seconds);
  director_follow(&mixer->director, &mixer->music);
  if (wanted_look(mixer) != mixer_look(mixer)) {
    // The director's quick change must not cut the fade to a scene short.
    const float cue_seconds = mixer->level_fade.seconds - mixer->level_fade.gone_seconds;
    fade_layers(mixer, greater(mixer->director.fade_seconds, cue_seconds));
  }
  advance(&mixer->level_fade, elapsed_seconds);
  advance(&mixer->layer_fade, elapsed_seconds);

  const float gone = progress(mixer->layer_fade);
  for (LookLayer* layer = mixer->layers; layer < mixer->layers + LAYER_COUNT; ++layer) {
    layer->share = (1 - gone) * layer->start_share + (layer == mixer->front ? gone : 0);
    if (layer != mixer->front && gone == 1) {
      clear_layer(layer);
    } else if (layer->look) {
      look_paint(layer->look, &mixer->music, &layer->style);
    }
  }
  mixer->yielded = (1 - gone) * mixer->start_yielded + (mixer->front ? 0 : gone);

  Style style = mixer->cue.style;
  style.idle = musical_share(mixer) > 0 ? style.idle : NULL;
  idle_follow(&mixer->idle, &mixer->music, &style, mixer->layout);
}

static void add_look(const Look* const look, const float gain, const Canvas canvas)
{
  if (look && gain > 0) {
    canvas_add(canvas, look_pixels(look), gain);
  }
}

void mixer_add(const Mixer* const mixer, const float gain, ChordlightRgb* const pixels)
{
  const Canvas canvas = {mixer->layout, pixels};
  for (const LookLayer* layer = mixer->layers; layer < mixer->layers + LAYER_COUNT; ++layer) {
    const float left_by_idle = ignores_music(layer) ? 1 : 1 - mixer->idle.share;
    add_look(layer->look, gain * layer->share * left_by_idle, canvas);
  }
  add_look(mixer->idle.look, gain * mixer->idle.share * musical_share(mixer), canvas);
}

void mixer_read(const Mixer* const mixer, const float gain, ChordlightRgb* const pixels)
{
  canvas_clear((Canvas){mixer->layout, pixels});
  mixer_add(mixer, gain * mixer_level(mixer), pixels);
}
