// SPDX-License-Identifier: ISC

#include "plugin/window/typing.h"

#include <math.h>
#include <string.h>
#include <strings.h>

bool typing_is_offered(const PortId port)
{
  return port_info(port)->scale == SCALE_CONTINUOUS || port_info(port)->scale == SCALE_INTEGER;
}

void typing_edit(Typing* const typing, const char key)
{
  const size_t length = strlen(typing->text);
  if (key == '\b' && length) {
    typing->text[length - 1] = '\0';
  } else if (key >= ' ' && key <= '~' && length + 1 < sizeof typing->text) {
    typing->text[length] = key;
    typing->text[length + 1] = '\0';
  }
  typing->is_refused = false;
}

static const char* skip_spaces(const char* const text)
{
  return text + strspn(text, " ");
}

// Not strtod(), which follows the host's locale. Returns NaN if there is no digit.
static double take_number(const char** const text)
{
  const double sign = **text == '-' ? -1 : 1;
  *text += **text == '-' || **text == '+';
  double digits = NAN;
  double scale = 0;
  for (;; ++*text) {
    if (**text >= '0' && **text <= '9') {
      digits = (isnan(digits) ? 0 : 10 * digits) + (**text - '0');
      scale *= 10;
    } else if ((**text == '.' || **text == ',') && scale == 0) {
      scale = 1;
    } else {
      return sign * digits / fmax(scale, 1);
    }
  }
}

// Takes a name such as "C#4" or "Bb-1", or returns NaN.
static double take_note(const char** const text)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const char* const name = chordlight_class_name(i);
    if (!name[1] && !strncasecmp(*text, name, 1)) {
      const char sign = *++*text;
      const int shift = (sign == '#') - (sign == 'b' || sign == 'B');
      *text += shift != 0;
      const double octave = take_number(text);
      return octave == floor(octave) ? CHORDLIGHT_CLASS_COUNT * (octave + 1) + i + shift : NAN;
    }
  }
  return NAN;
}

static bool is_word(const char* const text, const char* const word)
{
  return !strncasecmp(text, word, strlen(word)) && !*skip_spaces(text + strlen(word));
}

static double read_value(const Port* const port, const char* text)
{
  for (const ScalePoint* point = port->points; point && point->label; ++point) {
    if (is_word(text, point->label)) {
      return point->value;
    }
  }
  const bool is_name = port->unit == UNIT_MIDI_NOTE && *text >= 'A';
  const double number = is_name ? take_note(&text) : take_number(&text);
  text = skip_spaces(text);
  if (port->range.maximum == 1 && is_word(text, "%")) {
    return number / 100;
  }
  const bool has_unit = (port->unit == UNIT_DB && is_word(text, "dB")) ||
                        (port->unit == UNIT_HZ && is_word(text, "Hz"));
  return !*text || has_unit ? number : NAN;
}

bool typing_read(const PortId port, const char* const text, float* const value)
{
  *value = (float)read_value(port_info(port), skip_spaces(text));
  return port_clamp(port, *value) == *value;
}
