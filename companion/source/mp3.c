// SPDX-License-Identifier: ISC

#include "companion/source/mp3.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// More than the highest bit rate over the lowest, so that the guess is never too short.
enum {
  EXAGGERATION = 64
};

bool mp3_states_length(const int input)
{
  unsigned char bytes[48] = {0};
  if (pread(input, bytes, sizeof bytes, 0) > 0 && !memcmp(bytes, "ID3", 3)) {
    const off_t tag_size = 10 + (bytes[6] << 21 | bytes[7] << 14 | bytes[8] << 7 | bytes[9]);
    if (pread(input, bytes, sizeof bytes, tag_size) <= 0) {
      return false;
    }
  }
  return memmem(bytes, sizeof bytes, "Xing", 4) || memmem(bytes, sizeof bytes, "Info", 4);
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
