// SPDX-License-Identifier: ISC

#include "lib/frame/builder.h"

#include <math.h>

// Another note must be this much brighter to take the lead, so that a chord's lead holds still.
static const float lead_hysteresis = 1.15F;

// The bass has at least this share of the surest note's presence.
static const float least_bass_share = 0.4F;

void frame_builder_set_palette(FrameBuilder* const builder, const ChordlightPalette palette,
                               const float rotation_degrees)
{
  for (int i = 0; i < CLASSES; ++i) {
    const float hue = chordlight_pitch_hue(palette, (float)i);
    const float halfway = chordlight_pitch_hue(palette, (float)i + 0.5F);
    builder->target_hue[i] = fmodf(hue + rotation_degrees + 360, 360);
    builder->hue_per_sharp[i] = 2 * remainderf(halfway - hue, 360);
    builder->hue_per_flat[(i + 1) % CLASSES] = builder->hue_per_sharp[i];
  }
}

void frame_builder_reset(FrameBuilder* const builder)
{
  for (int i = 0; i < CLASS_SLOTS; ++i) {
    builder->presence[i] = 0;
    builder->gain[i] = 1;
  }
  memcpy(builder->hue, builder->target_hue, sizeof builder->hue);
  builder->lead = 0;
}

// Writes the lit classes in the order of a frame's notes, and returns how many there are.
static uint32_t rank_classes(const FrameBuilder* const builder, const ChordlightFrame* const frame,
                             int* const order)
{
  const float* const levels = frame->levels;
  float claims[CLASSES];
  uint32_t count = 0;
  for (int i = 0; i < CLASSES; ++i) {
    if (frame->presences[i] < LEAST_NOTE_PRESENCE) {
      continue;
    }
    const float claim = i == builder->lead ? levels[i] * lead_hysteresis : levels[i];
    uint32_t place = count++;
    for (; place > 0 && claims[place - 1] < claim; --place) {
      claims[place] = claims[place - 1];
      order[place] = order[place - 1];
    }
    claims[place] = claim;
    order[place] = i;
  }
  return count;
}

static int find_bass(const Tracker* const tracker, const ChordlightFrame* const frame,
                     const int* const classes, const float least_presence)
{
  int bass = CHORDLIGHT_NO_CLASS;
  float lowest = INFINITY;
  for (const int* i = classes; i < classes + frame->note_count; ++i) {
    const float pitch = CLASSES * tracker->lowest_octave[*i] + (float)*i;
    if (pitch < lowest && frame->presences[*i] >= least_presence) {
      lowest = pitch;
      bass = *i;
    }
  }
  return bass;
}

void frame_builder_list_notes(FrameBuilder* const builder, const Tracker* const tracker,
                              ChordlightFrame* const frame)
{
  int order[CLASSES];
  const uint32_t count = rank_classes(builder, frame, order);
  if (count < frame->note_count) {
    memset(frame->notes + count, 0, (frame->note_count - count) * sizeof *frame->notes);
  }
  frame->note_count = count;

  float surest = 0;
  for (uint32_t n = 0; n < count; ++n) {
    const int i = order[n];
    const float pitch =
        (float)(LOWEST_PITCH + i) + CLASSES * tracker->octave[i] + tracker->detune[i];
    frame->notes[n] = (ChordlightNote){pitch, frame->levels[i], frame->hues[i], tracker->spread[i]};
    surest = greater(surest, frame->presences[i]);
  }
  frame->bass_class = find_bass(tracker, frame, order, least_bass_share * surest);
  if (count) {
    builder->lead = order[0];
  }
}
