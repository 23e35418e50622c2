// SPDX-License-Identifier: ISC

#include "companion/look/music.h"

#include "companion/look/rgb.h"

#include <math.h>

// Enough to turn a source that stops dead into a fade, and too little to smear fast notes.
static const float release_seconds = 0.07F;

// Below one step of an 8-bit channel.
static const float least_level = 0.002F;

// Weaker onsets are the tail of a hit, or noise.
static const float least_onset = 0.05F;

// Notes under this share of the strongest get no room, which keeps slivers of overtones out.
static const float weight_floor = 0.1F;

static const int middle_c = 60;

static bool is_class(const int32_t value)
{
  return value >= 0 && value < CHORDLIGHT_CLASS_COUNT;
}

static void follow_levels(Music* const music, const ChordlightFrame* const frame)
{
  const float decay = 1 - music_glide(music, release_seconds);
  float strongest = 0;
  music->top_level = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float heard = isfinite(frame->hues[i]) ? clamp_unit(frame->levels[i]) : 0;
    if (heard >= least_level) {
      music->colours[i] = chordlight_hue_rgb(frame->hues[i]);
      music->keys[i] = music->keys[i] ? music->keys[i] : middle_c + i;
      music->sounding = true;
    }
    if (heard > greater(strongest, least_level)) {
      strongest = heard;
      music->leading = i;
    }
    const float level = greater(heard, music->levels[i] * decay);
    music->levels[i] = level >= least_level ? level : 0;
    music->top_level = greater(music->top_level, music->levels[i]);
  }
}

static void follow_notes(Music* const music, const ChordlightFrame* const frame)
{
  for (uint32_t i = 0; i < frame->note_count && i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float pitch = frame->notes[i].pitch;
    if (!(pitch >= 1 && pitch <= 127)) {
      continue;
    }
    const int pitch_class = chordlight_pitch_class(pitch);
    music->keys[pitch_class] = (int)lrintf(pitch);
    if (i == 0 && music->levels[pitch_class] > 0) {
      music->leading = pitch_class;
    }
  }
  const bool has_chord = frame->chord != CHORDLIGHT_CHORD_NONE && is_class(frame->chord_root) &&
                         music->levels[frame->chord_root] > 0;
  music->root = has_chord ? frame->chord_root : music->leading;
}

void music_follow(Music* const music, const ChordlightFrame* const frame,
                  const float elapsed_seconds)
{
  // After a stall, everything has settled within a second.
  music->elapsed_seconds = clamp_unit(elapsed_seconds);
  music->onset = clamp_unit(frame->onset);
  music->sounding = music->onset >= least_onset;
  follow_levels(music, frame);
  follow_notes(music, frame);
}

float level_brightness(const float level)
{
  return level * (2 - level);
}

ChordlightRgb music_light(const Music* const music, const int pitch_class)
{
  return rgb_scale(music->colours[pitch_class], level_brightness(music->levels[pitch_class]));
}

ChordlightRgb music_blend(const Music* const music)
{
  ChordlightRgb sum = {0, 0, 0};
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float weight = music_weight(music, i) * (i == music->leading ? 1.5F : 1);
    sum = rgb_add(sum, rgb_scale(music->colours[i], weight * weight * weight * weight));
  }
  return rgb_at_brightness(rgb_vivid(sum), level_brightness(music->top_level));
}

float music_weight(const Music* const music, const int pitch_class)
{
  const float relative = music->levels[pitch_class] / greater(music->top_level, least_level);
  return greater(relative - weight_floor, 0) / (1 - weight_floor);
}

float music_glide(const Music* const music, const float seconds)
{
  return 1 - expf(-music->elapsed_seconds / seconds);
}

ChordlightRgb music_glide_colour(const Music* const music, const ChordlightRgb colour,
                                 const ChordlightRgb target, const float seconds)
{
  if (rgb_brightness(colour) == 0) {
    return target;
  }
  return rgb_settle(colour, target, music_glide(music, seconds));
}
