// SPDX-License-Identifier: ISC

#include <chordlight/status.h>

const char* chordlight_status_text(const ChordlightStatus status)
{
  switch (status) {
  case CHORDLIGHT_OK:
    return "success";
  case CHORDLIGHT_NO_MEMORY:
    return "out of memory";
  case CHORDLIGHT_BAD_RATE:
    return "the sample rate is outside 8 to 384 kHz";
  case CHORDLIGHT_BAD_SIZE:
    return "the size is not a power of two, or is too large";
  case CHORDLIGHT_BAD_OPTION:
    return "an option is outside its range";
  }
  return "unknown status";
}
