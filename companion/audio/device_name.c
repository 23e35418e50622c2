// SPDX-License-Identifier: ISC

#include "companion/audio/device_name.h"

#include "companion/base/suggest.h"

#include <stdio.h>
#include <string.h>

static const struct {
  const char* word;
  SoundSystem system;
  bool is_only_input;
  bool takes_id;
  const char* id;
} words[] = {
    [SOUND_PULSE] = {"pulse", SOUND_PULSE, .takes_id = true},
    [SOUND_JACK] = {"jack", SOUND_JACK, .takes_id = true},
    [SOUND_ALSA] = {"alsa", SOUND_ALSA, .takes_id = true},
    [SOUND_ANY] = {"default", SOUND_ANY, .takes_id = false},
    [SOUND_FIFO] = {"fifo", SOUND_FIFO, .is_only_input = true, .takes_id = true},
    {"pipewire", SOUND_PULSE, .takes_id = true},
    {"playing", SOUND_PULSE, .is_only_input = true, .id = DEFAULT_MONITOR_ID},
};

bool device_name_parse(const char* const text, const bool is_input, DeviceName* const name,
                       Error* const error)
{
  const char* const colon = strchr(text, ':');
  char word[64];
  snprintf(word, sizeof word, "%.*s", (int)strcspn(text, ":"), text);
  Suggestion suggestion = {.word = word};
  for (size_t i = 0; i < sizeof words / sizeof *words; ++i) {
    if (words[i].is_only_input && !is_input) {
      continue;
    }
    if (!strcasecmp(word, words[i].word)) {
      *name = (DeviceName){text, words[i].system, colon ? colon + 1 : words[i].id};
      return !colon || words[i].takes_id ||
             error_set(error, "the sound device \"%s\" takes no name after it", word);
    }
    suggestion_offer(&suggestion, words[i].word);
  }
  return suggestion_error(&suggestion, "sound device", error);
}

const char* sound_system_word(const SoundSystem system)
{
  return words[system].word;
}

bool sound_system_fail(const SoundSystem system, Error* const error)
{
  static const char* const titles[SOUND_ANY] = {
      [SOUND_PULSE] = "PipeWire or PulseAudio", [SOUND_JACK] = "JACK", [SOUND_ALSA] = "ALSA"};
  if (system >= SOUND_ANY) {
    return error_set(error, "found no sound device; start PipeWire, PulseAudio or JACK");
  }
  return error_set(error, "%s is not running; start it, or choose another --device",
                   titles[system]);
}

bool device_name_fail(const DeviceName* const name, Error* const error)
{
  return error_set(error, "the sound device \"%s\" is absent or busy; choose another --device",
                   name->text);
}
