// SPDX-License-Identifier: ISC

// What a user hands to a command: its words, an audio file, and a list of songs.

#include "tests/fuzz/parsers.h"

#include "companion/audio/audio_file.h"
#include "companion/audio/playlist/m3u.h"
#include "companion/command/command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
  MOST_WORDS = 2 * ARGUMENTS_MAX_FLAGS,
  MOST_BLOCKS = 8 // A few compressed bytes can hold hours.
};

/// The input has a word on each line. No command is run.
bool take_arguments(const uint8_t* const bytes, const size_t size)
{
  char* const text = string_of(bytes, size);
  char* words[MOST_WORDS + 1] = {NULL};
  char* rest = text;
  for (size_t i = 0; rest && i < MOST_WORDS; ++i) {
    words[i] = strsep(&rest, "\n");
  }

  bool is_valid = false;
  for (const Command* const* command = commands; *command; ++command) {
    Arguments arguments;
    Error error = {""};
    if (arguments_parse(&arguments, words, (*command)->flags, (*command)->operand, &error)) {
      REQUIRE(!arguments.operand_count == !(*command)->operand);
      is_valid = true;
    } else {
      refused(&error);
    }
  }
  free(text);
  return is_valid;
}

static bool read_audio(AudioFile* const file, Error* const error)
{
  const AudioInfo* const info = audio_file_info(file);
  REQUIRE(info->rate_hz >= 8000 && info->rate_hz <= 384000);
  AudioBlock block = {.count = 1};
  for (size_t i = 0; block.count && i < MOST_BLOCKS; ++i) {
    if (!audio_file_read(file, &block, error)) {
      return false;
    }
    REQUIRE(block.count <= AUDIO_BLOCK_SIZE);
    REQUIRE(!block.count || info->stereo == (block.right != NULL));
  }
  return true;
}

/// The file exists only in this process's memory.
bool take_audio(const uint8_t* const bytes, const size_t size)
{
  const int memory = memfd_create("audio", MFD_CLOEXEC);
  REQUIRE(write(memory, bytes, size) == (ssize_t)size);
  char path[32];
  snprintf(path, sizeof path, "/proc/self/fd/%d", memory);

  Error error = {""};
  AudioFile* const file = audio_file_open(path, &error);
  const bool is_audio = file && read_audio(file, &error);
  audio_file_close(file);
  close(memory);
  return is_audio || refused(&error);
}

static bool spell_entry(void* const context, const M3uEntry entry, Error* const error)
{
  (void)error;
  size_t* const last_line = context;
  REQUIRE(entry.line > *last_line);
  REQUIRE(*entry.text && *entry.text != '#' && !strpbrk(entry.text, "\r\n"));
  *last_line = entry.line;

  Spellings spellings;
  m3u_spell(entry.text, &spellings);
  REQUIRE(spellings.count >= 1 && spellings.count <= M3U_MAX_SPELLINGS);
  REQUIRE(!strcmp(spellings.paths[0], entry.text));
  for (size_t i = 0; i < spellings.count; ++i) {
    REQUIRE(*spellings.paths[i] && strnlen(spellings.paths[i], PATH_MAX) < PATH_MAX);
  }
  REQUIRE(!m3u_is_remote(entry.text) || strstr(entry.text, "://"));
  return true;
}

/// No entry is looked for on the disk.
bool take_m3u(const uint8_t* const bytes, const size_t size)
{
  size_t last_line = 0;
  Error error = {""};
  return m3u_parse("list", (const char*)bytes, size, spell_entry, &last_line, &error) ||
         refused(&error);
}
