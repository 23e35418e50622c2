// SPDX-License-Identifier: ISC

#include "lib/frame/frame.h"

#include "lib/notes/class_names.h"

#include <math.h>

size_t chordlight_frame_size(void)
{
  return FRAME_SIZE;
}

int chordlight_pitch_class(const float pitch)
{
  const int remainder = (int)(lrintf(pitch) % CHORDLIGHT_CLASS_COUNT);
  return remainder < 0 ? remainder + CHORDLIGHT_CLASS_COUNT : remainder;
}

const char* chordlight_class_name(const int pitch_class)
{
  static const char names[CHORDLIGHT_CLASS_COUNT][3] = CLASS_NAMES("");
  return pitch_class >= 0 && pitch_class < CHORDLIGHT_CLASS_COUNT ? names[pitch_class] : "";
}
