// SPDX-License-Identifier: ISC

#include "companion/look/music.h"

#include "companion/look/rgb.h"
#include "lib/frame/energy.h"
#include "lib/frame/frame.h"
#include "wire/frame_values.h"

#include <math.h>

// The light falls slowly enough to turn a source that stops dead into a fade, and the levels
// quickly enough not to smear fast notes.
static const float fade_seconds = 0.07F;
static const float level_fall_seconds = 0.015F;

// Below one step of an 8-bit channel.
static const float least_level = 0.002F;

// Between these presences, the notes that are heard take over from the last chord.
static const float unsure_presence = 0.08F;
static const float sure_presence = 0.4F;

// Music at its usual level has an energy of 0.9 at its peaks, and a little less between them.
static const float full_energy = 0.88F;

// A rest begins and is complete this far below the loudness of the last moments.
static const float no_rest_db = 8;
static const float rest_db = 22;
static const float top_fall_per_second = 0.1F;

// A singer's attacks are like drums, but no more than this share of the sound is without a note.
static const float most_singer_noteless = 0.25F;
static const float noteless_seconds = 0.7F;

// Notes under this share of the strongest get no room, which keeps slivers of overtones out.
static const float weight_floor = 0.2F;

// The hue of a note that is held above this level is calmed, as chorus and beating make it shiver.
static const float held_level = 0.3F;
static const float hue_seconds = 0.08F;

// The notes of a chord take turns to be the loudest. One with this share of the top level gives up
// the lead only to a note that has led for this long.
static const float least_lead_share = 0.4F;
static const float challenge_seconds = 0.25F;

static const float least_tone_level = 0.12F;
static const int bass_band_count = 3; // Up to 100 Hz.

static int strongest_of(const float levels[CHORDLIGHT_CLASS_COUNT])
{
  int strongest = 0;
  for (int i = 1; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    strongest = levels[i] > levels[strongest] ? i : strongest;
  }
  return strongest;
}

// Scales levels so that the largest is 1. Returns false if all are 0.
static bool normalise(const float* const from, float to[CHORDLIGHT_CLASS_COUNT])
{
  const float top = from[strongest_of(from)];
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    to[i] = top > 0 ? from[i] / top : 0;
  }
  return top > 0;
}

static float release(const Music* const music, const float value, const float heard,
                     const float seconds)
{
  const float held = greater(heard, value * (1 - music_glide(music, seconds)));
  return held >= least_level ? held : 0;
}

static void follow_levels(Music* const music, const ChordlightFrame* const frame)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    music->heard[i] = release(music, music->heard[i], frame->levels[i], level_fall_seconds);
  }
  music->presence = release(music, music->presence,
                            frame->presences[strongest_of(frame->presences)], level_fall_seconds);

  float heard[CHORDLIGHT_CLASS_COUNT];
  music->sureness = 0;
  if (normalise(music->heard, heard)) {
    music->sureness = ease((music->presence - unsure_presence) / (sure_presence - unsure_presence));
    harmony_hear(&music->harmony, heard, music->sureness, music->elapsed_seconds);
  }
  if (frame->energy > 0) {
    harmony_guess(&music->harmony, frame->bands);
  }

  harmony_recall(&music->harmony, music->levels);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    music->levels[i] += (heard[i] - music->levels[i]) * music->sureness;
  }
  normalise(music->levels, music->levels);
}

static void follow_colours(Music* const music, const ChordlightFrame* const frame)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    // The hue of a class with no note wanders with the noise, so each keeps the last that was
    // heard.
    if (frame->levels[i] >= least_level || (frame->energy > 0 && !music->keys[i])) {
      const bool is_held = music->keys[i] && music->heard[i] > held_level;
      const ChordlightRgb colour = chordlight_hue_rgb(frame->hues[i]);
      const float share = is_held ? music_glide(music, hue_seconds) : 1;
      music->colours[i] = rgb_at_brightness(rgb_settle(music->colours[i], colour, share), 1);
      music->keys[i] = music->keys[i] ? music->keys[i] : MIDDLE_C + i;
    }
  }
  for (const ChordlightNote* note = frame->notes; note < frame->notes + frame->note_count; ++note) {
    if (note->pitch >= 1 && music->keys[chordlight_pitch_class(note->pitch)]) {
      music->keys[chordlight_pitch_class(note->pitch)] = (int)lrintf(note->pitch);
    }
  }
}

// The first release's frames have no keys, but their notes name each class's strongest.
static void follow_keys(Music* const music, const ChordlightFrame* const frame)
{
  for (int first = 0; first < CHORDLIGHT_CLASS_COUNT; ++first) {
    const int pitch_class = (CHORDLIGHT_LOWEST_KEY + first) % CHORDLIGHT_CLASS_COUNT;
    float top = 0;
    for (int i = first; i < CHORDLIGHT_KEY_COUNT; i += CHORDLIGHT_CLASS_COUNT) {
      top = greater(top, frame->keys[i]);
    }
    for (int i = first; i < CHORDLIGHT_KEY_COUNT; i += CHORDLIGHT_CLASS_COUNT) {
      const bool is_strongest = CHORDLIGHT_LOWEST_KEY + i == music->keys[pitch_class];
      music->key_shares[i] = top > 0 ? frame->keys[i] / top : (float)is_strongest;
    }
  }
}

static void follow_lead(Music* const music, const ChordlightFrame* const frame)
{
  const bool is_heard = music->sureness > 0.5F && frame->note_count;
  const float* const levels = is_heard ? frame->levels : music->levels;
  const int challenger =
      is_heard ? chordlight_pitch_class(frame->notes[0].pitch) : strongest_of(levels);
  music->challenged_seconds =
      challenger == music->leading ? 0 : music->challenged_seconds + music->elapsed_seconds;
  if (music->challenged_seconds > challenge_seconds ||
      levels[music->leading] < least_lead_share * levels[strongest_of(levels)]) {
    music->leading = music->levels[challenger] > 0 ? challenger : strongest_of(music->levels);
    music->challenged_seconds = 0;
  }
  if (is_heard) {
    const bool has_chord =
        frame->chord != CHORDLIGHT_CHORD_NONE && frame->chord_root != CHORDLIGHT_NO_CLASS;
    music->root = has_chord ? frame->chord_root : music->leading;
  }
  music->root = music->levels[music->root] > 0 ? music->root : music->leading;
}

// Energy bridges the gaps between drum hits. A rest with no beat, drums or note darkens sooner.
static void follow_brightness(Music* const music, const ChordlightFrame* const frame)
{
  music->top_loudness =
      greater(frame->loudness, music->top_loudness - top_fall_per_second * music->elapsed_seconds);
  const float below_db = (music->top_loudness - frame->loudness) * LOUDNESS_RANGE_DB;
  const float sound = clamp_unit((rest_db - below_db) / (rest_db - no_rest_db));
  const float rate = sound * sound * music_glide(music, noteless_seconds);
  music->noteless = flush(music->noteless + (1 - music->sureness - music->noteless) * rate);
  const float drums = lesser(3 * music->pulse.drive, 1) *
                      ease((music->noteless - most_singer_noteless) / most_singer_noteless);
  const float life = greater(greater(sound, music->sureness), greater(drums, music->beat.lock));
  music->brightness = release(music, music->brightness,
                              life * lesser(frame->energy / full_energy, 1), fade_seconds);
}

// The tones are the notes that have lasted, among those that still sound.
static void follow_chord(Music* const music, const ChordlightFrame* const frame)
{
  if (music->brightness == 0) {
    harmony_let_go(&music->harmony);
  }
  float claims[CHORDLIGHT_CLASS_COUNT];
  harmony_recall(&music->harmony, claims);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    claims[i] = music->levels[i] > least_tone_level ? claims[i] : 0;
  }
  const int root = music->levels[music->root] > least_tone_level ? music->root : music->leading;
  chord_follow_tones(&music->chord, frame, root, claims);
}

void music_follow(Music* const music, const ChordlightFrame* const frame,
                  const float elapsed_seconds)
{
  ChordlightFrame safe = frame ? *frame : frame_silence();
  frame_clamp(&safe);

  // After a stall, everything has settled within a second.
  music->elapsed_seconds = clamp_unit(elapsed_seconds);
  follow_colours(music, &safe);
  follow_keys(music, &safe);
  follow_levels(music, &safe);
  follow_lead(music, &safe);
  beat_follow(&music->beat, &safe, music->elapsed_seconds);
  pulse_follow(&music->pulse, &safe, &music->beat, music->elapsed_seconds);
  steps_follow(&music->steps, &music->beat, &music->pulse, music->elapsed_seconds);
  follow_brightness(music, &safe);

  follow_chord(music, &safe);
  music->loudness = safe.loudness;
  music->bass = 0;
  for (int i = 0; i < bass_band_count; ++i) {
    music->bass = greater(music->bass, safe.bands[i]);
  }
}

Step music_step(const Music* const music, const float rate)
{
  const double position = music->steps.position * rate * music->style->speed;
  return (Step){(size_t)position, (float)(position - floor(position))};
}

ChordlightRgb music_vivid(const Music* const music, const ChordlightRgb blend,
                          const float brightness)
{
  // A theme may have dark colours, which stay dark.
  return music->vividness > 0 ? rgb_at_brightness(rgb_vivid(blend, music->vividness), brightness)
                              : rgb_scale(blend, brightness);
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
  return rgb_at_brightness(rgb_vivid(sum, music->vividness), 1);
}

float music_weight(const Music* const music, const int pitch_class)
{
  return greater(music->levels[pitch_class] - weight_floor, 0) / (1 - weight_floor);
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
