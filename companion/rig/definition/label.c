// SPDX-License-Identifier: ISC

#include "companion/rig/definition/label.h"

#include "companion/rig/words.h"

#include <stddef.h>

static const char strobes[] = "strob|stob|flash";
static const char tempos[] = "slow|fast|quick|speed|hz |frequen|rate |random";

static bool flashes(const Words* const words)
{
  static const char always[] =
      "puls|impuls|ramp|lightning|lightining|spike|flicker|blink|burst|thunder|sine wave";
  static const char denials[] = "no strob|no flash|no puls|non strob|without|stop strob";
  static const char states[] = "off |open|close|stop|no func|static|constant";
  const bool has_tempo = words_have(words, tempos);
  if (words_have(words, denials)) {
    return false;
  }
  if (words_have(words, strobes)) {
    return has_tempo || !words_have(words, states);
  }
  // As in "Fast open, slow close", or "Quick on and slowly off".
  const bool switches =
      words_have(words, "open|clos") || (words_have(words, "on ") && words_have(words, "off "));
  return words_have(words, always) ||
         (switches && words_have(words, "slow|fast|quick") && !words_have(words, "gobo|position"));
}

/// Tells the flash itself from a setting of it.
static RangeKind kind_of_flash(const Words* const words)
{
  if (words_have(words, "duration") && !words_have(words, "effect|rate |speed|hz ")) {
    return RANGE_UNKNOWN;
  }
  const bool also_dims =
      words_have(words, "speed") && words_have(words, "dim|intensit|bright|red |green |blue ");
  return also_dims ? RANGE_DIMS_OR_FLASHES : RANGE_FLASH;
}

/// Returns the direction of a range that names both of its ends.
static RangeKind find_direction(const Words* const words, const char* const wide,
                                const char* const narrow)
{
  const int wide_at = words_find_last(words, wide);
  const int narrow_at = words_find_last(words, narrow);
  if (wide_at < 0 || narrow_at < 0) {
    return RANGE_UNKNOWN;
  }
  return wide_at > narrow_at ? RANGE_OPENING : RANGE_CLOSING;
}

/// Some words say little beside others, as in "Display on" and "Red and white".
static RangeKind guess_terse(const Words* const words)
{
  static const struct {
    const char* phrases;
    const char* all_words;
    RangeKind kind;
  } guesses[] = {
      {"dim ", "dim |min|max|to |led", RANGE_RISING},
      {"dark bright", "dark|bright", RANGE_RISING},
      {"bright dark", "dark|bright", RANGE_FALLING},
      {"on |full ", "on |full|solid|turn |the |light |led|shutter", RANGE_OPEN},
      {"normal|neutral|null", "normal|neutral|null|shutter|function", RANGE_IDLE},
      {"white |w ", "white |w |warm |cold |cool |colo|static |macro ", RANGE_WHITE},
  };
  for (size_t i = 0; i < sizeof guesses / sizeof *guesses; ++i) {
    if (words_have(words, guesses[i].phrases) &&
        !words_without(words, guesses[i].all_words).text[0]) {
      return guesses[i].kind;
    }
  }
  return RANGE_UNKNOWN;
}

static RangeKind guess_steady(const Words* const words)
{
  // The first row that fits wins, so that "No program" is no program.
  static const struct {
    const char* phrases;
    RangeKind kind;
  } guesses[] = {
      {"lamp off |douse", RANGE_LAMP_OFF},
      {"fan|speed|curve|reserved", RANGE_UNKNOWN},
      {"shutter closed|strobe closed|full dimming", RANGE_CLOSED},
      {"no dimming", RANGE_OPEN},
      {"no func|no effect|no strob|no flash|no puls|no macro|no prog|no reset", RANGE_IDLE},
      {"strobe off|strobe effect off|strobe stop|stop strob|flash off|reset off", RANGE_IDLE},
      {"without|nothing|not |unused|none|idle", RANGE_IDLE},
      {"random|auto|sound|music|program|opening|closing", RANGE_PROGRAM},
      {"manual|dimmer mode|dimming mode", RANGE_MANUAL},
      {"dimmer 0 100 ", RANGE_RISING},
      {"open|full on|led on|leds on|light on|shutter on|steady|constant|continuous", RANGE_OPEN},
      {"100 0 |100 to 0 |bright to dark", RANGE_FALLING},
      {"dimm|intensit|brightness|closed to|dark to|0 100 |0 to 100 ", RANGE_RISING},
      {"cycle|chase|jump", RANGE_UNKNOWN},
      {"rgb|dmx|color mix|colour mix", RANGE_MANUAL},
      {"close|blackout|black out|led off |leds off |light off ", RANGE_CLOSED},
      {"off ", RANGE_OFF},
  };
  for (size_t i = 0; i < sizeof guesses / sizeof *guesses; ++i) {
    if (words_have(words, guesses[i].phrases)) {
      return guesses[i].kind;
    }
  }
  return guess_terse(words);
}

RangeKind label_guess(const char* const label)
{
  const Words words = words_of(label);
  if (words_have(&words, "reset") && !words_have(&words, "no reset|reset off")) {
    return RANGE_RESET;
  }
  if (flashes(&words)) {
    return kind_of_flash(&words);
  }
  const RangeKind kind = guess_steady(&words);
  if (words_have(&words, "lamp on |strike|ignit")) {
    return label_reconcile(RANGE_LAMP_ON, kind);
  }
  if (kind == RANGE_PROGRAM) { // The rest can be a remark, as in "0-100% (not in programs)".
    return words_find_last(&words, "0 100 ") == 0 ? RANGE_RISING : kind;
  }
  const int rise_at = words_find_last(&words, "0 100 ");
  if (kind == RANGE_FALLING && rise_at >= 0 && rise_at < words_find_last(&words, "100 0 ")) {
    return RANGE_RISING; // As in "RGB mode: 0-100%, CMY mode: 100-0%". The first is the usual one.
  }
  const RangeKind direction = find_direction(&words, "open", "clos");
  return direction == RANGE_UNKNOWN ? kind : direction;
}

RangeKind label_guess_shutter(const char* const label)
{
  const RangeKind kind = label_guess(label);
  return kind == RANGE_UNKNOWN && words_mention(label, "effect |macro ") ? RANGE_PROGRAM : kind;
}

RangeKind label_guess_iris(const char* const label)
{
  static const char wide[] = "open|max|large|big|wide";
  static const char narrow[] = "clos|min|small|narrow";
  const Words words = words_of(label);
  const RangeKind kind = label_guess(label);
  const RangeKind direction = find_direction(&words, wide, narrow);
  if (kind > RANGE_MANUAL || words_have(&words, "effect |macro ")) {
    return kind > RANGE_MANUAL || kind == RANGE_IDLE ? kind : RANGE_PROGRAM;
  }
  if (direction != RANGE_UNKNOWN) {
    return direction;
  }
  if (words_have(&words, wide)) {
    return words_have(&words, "0 100 ") ? RANGE_OPENING : RANGE_OPEN;
  }
  if (words_have(&words, narrow)) {
    return RANGE_CLOSED;
  }
  // "0-100%" can be of either.
  return kind == RANGE_RISING || kind == RANGE_FALLING ? RANGE_UNKNOWN : kind;
}

RangeKind label_reconcile(const RangeKind stated, const RangeKind guess)
{
  if (stated <= RANGE_UNKNOWN || (guess >= RANGE_DIMS_OR_FLASHES && guess > stated)) {
    return guess;
  }
  if (stated == RANGE_LAMP_ON && guess == RANGE_RISING) {
    return RANGE_LAMP_RISING;
  }
  const bool is_not_open = guess == RANGE_CLOSED || guess == RANGE_LAMP_OFF ||
                           guess == RANGE_LAMP_ON || guess == RANGE_CLOSING ||
                           guess == RANGE_OPENING;
  return stated == RANGE_OPEN && is_not_open ? guess : stated;
}
