// SPDX-License-Identifier: ISC

// Each note lights its key on a keyboard of five octaves, low on the left. Its other octaves glow
// faintly. A matrix shows the black and white keys, with beams of light above them. Each
// drum hit makes the halos flare and the beams shoot up.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>

enum {
  LOWEST_KEY = 36,
  KEY_COUNT = 5 * CHORDLIGHT_CLASS_COUNT,
};

// A note's octave can waver, so the light slides across.
static const float glide_seconds = 0.07F;

static const float other_octave_share = 0.3F;

// On a line, a key's halo: its width in keys, and its brightness.
static const float halo_keys = 4;
static const float halo_share = 0.85F;

// On a matrix: the keys' share of the height, the black keys' share of that, and unlit ivory.
static const float keys_share = 0.28F;
static const float black_key_share = 0.6F;
static const ChordlightRgb ivory = {0.2F, 0.2F, 0.22F};

typedef struct {
  float shares[KEY_COUNT]; ///< How much of its class's level each key shows.
} Keyboard;

static int key_of(const int midi_note)
{
  int key = midi_note - LOWEST_KEY;
  while (key < 0) {
    key += CHORDLIGHT_CLASS_COUNT;
  }
  while (key >= KEY_COUNT) {
    key -= CHORDLIGHT_CLASS_COUNT;
  }
  return key;
}

static void press_keys(Keyboard* const keyboard, const Music* const music)
{
  float pressed[KEY_COUNT] = {0};
  for (int i = 0; i < CHORDLIGHT_KEY_COUNT; ++i) {
    const int key = key_of(CHORDLIGHT_LOWEST_KEY + i);
    pressed[key] = greater(pressed[key], music->key_shares[i]);
  }

  const float glide = music_glide(music, glide_seconds);
  for (int key = 0; key < KEY_COUNT; ++key) {
    const int pitch_class = key % CHORDLIGHT_CLASS_COUNT;
    const float target = greater(pressed[key], other_octave_share);
    float* const share = &keyboard->shares[key];
    if (music->levels[pitch_class] == 0) {
      *share = 0;
    } else {
      *share = *share > 0 ? *share + (target - *share) * glide : target;
    }
  }
}

static ChordlightRgb key_light(const Keyboard* const keyboard, const Music* const music,
                               const int key)
{
  return rgb_scale(music_light(music, key % CHORDLIGHT_CLASS_COUNT), keyboard->shares[key]);
}

// Paints a row at a height above the keys, from 0 to 1.
static void paint_beams(const Keyboard* const keyboard, const Music* const music,
                        const float altitude, const Canvas row)
{
  const float width = (float)row.layout.width / KEY_COUNT;
  const float open = 1 - music->pulse.duck;
  for (int key = 0; key < KEY_COUNT; ++key) {
    const float share = keyboard->shares[key];
    const float reach = 1.25F * open * share * music->levels[key % CHORDLIGHT_CLASS_COUNT];
    if (reach <= altitude) {
      continue;
    }
    const float gain = sqrtf(open * (1 - altitude / reach));
    const ChordlightRgb light = rgb_scale(key_light(keyboard, music, key), gain);
    const float centre = ((float)key + 0.5F) * width;
    const float core = greater(width, 1.5F) / 2;
    canvas_add_band(row, (Band){centre - core, centre + core, 1}, light);
    const float halo = halo_keys * width * (open + 2 * music->pulse.lift);
    if (share > 1.1F * other_octave_share) {
      const float strength = open * halo_share * (share - other_octave_share);
      canvas_add_band(row, (Band){centre - halo / 2, centre + halo / 2, halo},
                      rgb_scale(light, strength));
    }
  }
}

static bool is_black(const int key)
{
  return chordlight_class_name(key % CHORDLIGHT_CLASS_COUNT)[1] == '#';
}

// At the front, white keys widen to meet under the black ones.
static void paint_keys(const Keyboard* const keyboard, const Music* const music,
                       const bool is_front, const Canvas row)
{
  const float width = (float)row.layout.width / KEY_COUNT;
  const float gap = width >= 2 ? 0.5F : 0;
  for (int key = 0; key < KEY_COUNT; ++key) {
    if (is_front && is_black(key)) {
      continue;
    }
    const float left = is_front && key > 0 && is_black(key - 1) ? 0.5F : 0;
    const float right = is_front && is_black(key + 1) ? 0.5F : 0;
    const Band band = {((float)key - left) * width + gap, ((float)key + 1 + right) * width - gap,
                       1};
    const ChordlightRgb light = key_light(keyboard, music, key);
    const float rest = is_black(key) ? 0 : 1 - rgb_brightness(light);
    canvas_add_band(row, band, rgb_add(light, rgb_scale(ivory, rest)));
  }
}

static void paint_matrix(const Keyboard* const keyboard, const Music* const music,
                         const Canvas canvas)
{
  const size_t height = canvas.layout.height;
  const size_t key_rows = (size_t)ceilf(keys_share * (float)height);
  const size_t back = height - key_rows;
  const size_t front = back + (size_t)(black_key_share * (float)key_rows);
  for (size_t y = 0; y < back; ++y) {
    paint_beams(keyboard, music, (float)(back - 1 - y) / (float)back, canvas_row(canvas, y));
  }
  paint_keys(keyboard, music, false, canvas_row(canvas, back));
  canvas_repeat_row(canvas_rows(canvas, back, front - back));
  paint_keys(keyboard, music, true, canvas_row(canvas, front));
  canvas_repeat_row(canvas_rows(canvas, front, height - front));
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Keyboard* const keyboard = state;
  press_keys(keyboard, music);
  if (canvas.layout.height > 1) {
    paint_matrix(keyboard, music, canvas);
  } else {
    paint_beams(keyboard, music, 0, canvas);
  }
}

const LookPainter keyboard_painter = {.state_size = sizeof(Keyboard), .paint = paint};
