// SPDX-License-Identifier: ISC

#include "companion/analyze/line.h"

#include <math.h>
#include <stdint.h>

static const double largest_number = 1e9;

char* line_text(char* end, const char* text)
{
  while (*text) {
    *end++ = *text++;
  }
  return end;
}

char* line_number(char* end, const double value, const int decimals)
{
  static const uint64_t units[] = {1, 10, 100, 1000, 10000};
  const double size = fabs(value) < largest_number ? fabs(value) : largest_number;
  const double rounded = isnan(value) ? 0 : size * (double)units[decimals] + 0.5;
  uint64_t digits = (uint64_t)(int64_t)rounded;
  end = line_text(end, value < 0 && digits ? "-" : "");

  char* point = end + 1;
  for (uint64_t limit = 10 * units[decimals]; digits >= limit; limit *= 10) {
    ++point;
  }
  for (char* digit = point + decimals; digit > point; --digit) {
    *digit = (char)('0' + digits % 10);
    digits /= 10;
  }
  *point = '.';
  for (char* digit = point; digit > end; digits /= 10) {
    *--digit = (char)('0' + digits % 10);
  }
  return point + 1 + decimals;
}

char* line_numbers(char* end, const float* const values, const int count, const int decimals)
{
  for (int i = 0; i < count; ++i) {
    end = line_number(line_text(end, i ? "," : ""), values[i], decimals);
  }
  return end;
}

char* line_hue(char* const end, const float degrees)
{
  return line_number(end, degrees < 359.95 ? degrees : 0, 1);
}

static char* line_count(char* end, const uint32_t count)
{
  uint32_t unit = 1;
  while (count / unit >= 10) {
    unit *= 10;
  }
  for (; unit; unit /= 10) {
    *end++ = (char)('0' + count / unit % 10);
  }
  return end;
}

char* line_field(char* end, const FieldId id, const ChordlightFrame* const frame)
{
  const FrameField* const field = &frame_fields[id];
  if (!field_has_floats(field)) {
    return line_count(end, *(const uint32_t*)field_read(field, frame));
  }
  const float* const values = field_read(field, frame);
  for (uint32_t i = 0; i < field_length(field); ++i) {
    end = line_text(end, i ? "," : "");
    end = field->type == AS_HUE ? line_hue(end, values[i])
                                : line_number(end, values[i], field->decimals);
  }
  return end;
}
