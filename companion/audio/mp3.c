// SPDX-License-Identifier: ISC

#include "companion/audio/mp3.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// More than the highest bit rate over the lowest, so that the guess is never too short.
enum {
  EXAGGERATION = 64
};

// More frames in a row than an encoder's padding leaves unread, or than a tag holds by chance.
enum {
  SONG_FRAME_COUNT = 8,
  HEADER_SIZE = 4
};

enum {
  ID3_HEADER_SIZE = 10,
  MOST_JUNK_BYTES = 1 << 20
};

/// Returns the offset after the ID3v2 tags at the start, of which taggers may leave several.
static off_t skip_tags(const int input)
{
  off_t offset = 0;
  unsigned char tag[ID3_HEADER_SIZE];
  while (pread(input, tag, sizeof tag, offset) == sizeof tag && !memcmp(tag, "ID3", 3)) {
    offset += ID3_HEADER_SIZE + (tag[6] << 21 | tag[7] << 14 | tag[8] << 7 | tag[9]);
  }
  return offset;
}

bool mp3_states_length(const int input)
{
  unsigned char bytes[48] = {0};
  return pread(input, bytes, sizeof bytes, skip_tags(input)) > 0 &&
         (memmem(bytes, sizeof bytes, "Xing", 4) || memmem(bytes, sizeof bytes, "Info", 4));
}

static sf_count_t input_size(void* const input)
{
  struct stat status;
  return fstat(*(int*)input, &status) == 0 ? status.st_size : -1;
}

static sf_count_t input_seek(const sf_count_t offset, const int whence, void* const input)
{
  const sf_count_t position = lseek(*(int*)input, offset, whence);
  return whence == SEEK_END ? EXAGGERATION * position : position;
}

static sf_count_t input_read(void* const bytes, const sf_count_t size, void* const input)
{
  return read(*(int*)input, bytes, (size_t)size);
}

static sf_count_t input_tell(void* const input)
{
  return input_seek(0, SEEK_CUR, input);
}

SNDFILE* mp3_open_unmeasured(int* const input)
{
  SF_VIRTUAL_IO functions = {input_size, input_seek, input_read, NULL, input_tell};
  SF_INFO format = {0};
  return input_seek(0, SEEK_SET, input) == 0 ? sf_open_virtual(&functions, SFM_READ, &format, input)
                                             : NULL;
}

/// Returns the size of the Layer III frame that starts with these bytes, or 0 if none does.
static size_t frame_size(const unsigned char header[const HEADER_SIZE])
{
  static const size_t kilobit_rates[2][16] = {
      {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
      {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
  };
  static const size_t rates_hz[4][4] = {
      {11025, 12000, 8000}, {0}, {22050, 24000, 16000}, {44100, 48000, 32000}};

  const unsigned version = header[1] >> 3 & 3;
  const bool is_mpeg_1 = version == 3;
  const size_t bit_rate = 1000 * kilobit_rates[is_mpeg_1][header[2] >> 4];
  const size_t rate_hz = rates_hz[version][header[2] >> 2 & 3];
  if (header[0] != 0xFF || (header[1] & 0xE6) != 0xE2 || !bit_rate || !rate_hz) {
    return 0;
  }
  const size_t sample_count = is_mpeg_1 ? 1152 : 576;
  return sample_count / 8 * bit_rate / rate_hz + (header[2] >> 1 & 1);
}

static bool starts_song(const unsigned char* const bytes, const size_t size)
{
  size_t offset = 0;
  for (int i = 0; i < SONG_FRAME_COUNT; ++i) {
    const size_t step = offset + HEADER_SIZE <= size ? frame_size(bytes + offset) : 0;
    if (!step) {
      return false;
    }
    offset += step;
  }
  return true;
}

off_t mp3_find_start(const int input)
{
  const off_t offset = skip_tags(input);
  unsigned char* const bytes = malloc(MOST_JUNK_BYTES);
  const ssize_t size = bytes ? pread(input, bytes, MOST_JUNK_BYTES, offset) : 0;
  ssize_t start = 0;
  while (start < size && !starts_song(bytes + start, (size_t)(size - start))) {
    ++start;
  }
  free(bytes);
  return start < size ? offset + start : -1;
}

bool mp3_has_more(const int input)
{
  FILE* const rest = fdopen(dup(input), "rb");
  if (!rest) {
    return false;
  }
  unsigned char bytes[1 << 16];
  size_t size = 0;
  bool has_song = false;
  while (!has_song && (size = fread(bytes, 1, sizeof bytes, rest)) > 0) {
    for (size_t start = 0; !has_song && start < size; ++start) {
      has_song = starts_song(bytes + start, size - start);
    }
  }
  fclose(rest);
  return has_song;
}
