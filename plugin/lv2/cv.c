// SPDX-License-Identifier: ISC

#include "plugin/lv2/cv.h"

#include <string.h>

void cv_aim(Cv* const cv, const ChordlightFrame* const frame)
{
  memcpy(cv->from, cv->to, sizeof cv->from);
  memcpy(cv->to, frame->levels, sizeof cv->to);
  cv->samples_left = (int)(frame->position - cv->position);
  cv->per_sample = 1 / (float)cv->samples_left;
  cv->position = frame->position;
}

static void write_signal(const Cv* const cv, const int index, float* const out, const int count)
{
  const float to = cv->to[index];
  const float step = (cv->from[index] - to) * cv->per_sample;
  const int last = cv->samples_left - 1;
  for (int i = 0; i < count; ++i) {
    out[i] = to + step * (float)(i < last ? last - i : 0);
  }
}

void cv_write(Cv* const cv, void* const buffers[CHORDLIGHT_CLASS_COUNT], const size_t start,
              const size_t end)
{
  const int count = (int)(end - start);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (buffers[i]) {
      write_signal(cv, i, (float*)buffers[i] + start, count);
    }
  }
  cv->samples_left = cv->samples_left > count ? cv->samples_left - count : 0;
}
