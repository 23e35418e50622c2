// SPDX-License-Identifier: ISC

#include "tools/gallery/take.h"

#include "companion/audio/demo_song.h"
#include "companion/look/limiter.h"

#include <chordlight/analyser.h>

#include <math.h>
#include <stdlib.h>

static void hear(Take* const take, ChordlightAnalyser* const analyser, const AudioBlock block)
{
  for (size_t done = 0; done < block.count;) {
    const ChordlightFrame* frame = NULL;
    const size_t end =
        done + chordlight_analyser_feed(analyser, block.left + done, block.right + done,
                                        block.count - done, &frame);
    for (; done < end; ++done) {
      if (take->count < MOST_FRAMES) {
        take->peaks[take->count] = fmaxf(take->peaks[take->count], fabsf(block.left[done]));
      }
    }
    if (frame && take->count < MOST_FRAMES) {
      take->frames[take->count++] = *frame;
      take->frame_seconds = (double)frame->position / SYNTH_RATE_HZ / (double)take->count;
    }
  }
}

bool take_record(Take* const take)
{
  static DemoSong song;
  ChordlightAnalyser* analyser = NULL;
  if (chordlight_analyser_new(SYNTH_RATE_HZ, &analyser) != CHORDLIGHT_OK) {
    return false;
  }
  for (AudioBlock block = demo_song_read(&song); block.count; block = demo_song_read(&song)) {
    hear(take, analyser, block);
  }
  chordlight_analyser_free(analyser);
  return take->count > 0;
}

const ChordlightFrame* take_frame(const Take* const take, const double seconds)
{
  const size_t index = (size_t)(seconds / take->frame_seconds);
  return &take->frames[index < take->count ? index : take->count - 1];
}

// The third note's level, times the smallest angle between the hues of the first three.
static float colourfulness(const ChordlightFrame* const frame)
{
  if (frame->note_count < 3) {
    return 0;
  }
  float angle = 180;
  for (int i = 0; i < 3; ++i) {
    const float turn = frame->notes[i].hue - frame->notes[(i + 1) % 3].hue;
    angle = fminf(angle, fabsf(remainderf(turn, 360)));
  }
  return frame->notes[2].level * angle;
}

double take_best_moment(const Take* const take)
{
  // Before the first, the history look has not filled up.
  const size_t first = (size_t)(6 / take->frame_seconds);
  const size_t window = (size_t)(0.3 / take->frame_seconds);
  float best = 0;
  size_t best_index = first;
  for (size_t i = first; i < take->count; ++i) {
    float colour = 0;
    float drums = 0;
    for (size_t j = 0; j < window; ++j) {
      colour += sqrtf(colourfulness(&take->frames[i - j]));
      drums += take->frames[i - 3 * j].onset;
    }
    const float score = colour * colour * sqrtf(drums) * colourfulness(&take->frames[i]);
    const ChordlightFrame* const frame = &take->frames[i];
    if (score > best && frame->beat_confidence > 0.6F && fabsf(frame->beat_phase - 0.1F) < 0.03F) {
      best = score;
      best_index = i;
    }
  }
  return (double)best_index * take->frame_seconds;
}

void take_play(const Take* const take, const Cue cue, const Layout layout, const double seconds,
               Still* const stills, const size_t count)
{
  Mixer* const mixer = mixer_new(layout, cue);
  Limiter* const limiter = limiter_new(layout);
  if (!mixer || !limiter || layout_pixel_count(layout) > MOST_PIXELS) {
    abort();
  }
  const size_t frame_count = (size_t)(take_frame(take, seconds) - take->frames) + 1;
  for (size_t i = 0; i < frame_count; ++i) {
    Still* const still = &stills[i * count / frame_count];
    still->layout = layout;
    mixer_render(mixer, &take->frames[i], (float)take->frame_seconds);
    mixer_read(mixer, 1, still->pixels);
    limiter_apply(limiter, (float)take->frame_seconds, still->pixels);
  }
  limiter_free(limiter);
  mixer_free(mixer);
}
