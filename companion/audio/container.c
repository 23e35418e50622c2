// SPDX-License-Identifier: ISC

#include "companion/audio/container.h"

#include <ctype.h>
#include <endian.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Less than this after a header's last sample is taken for padding.
enum {
  LEAST_UNCLAIMED_BYTES = 4096
};

typedef struct {
  size_t offset;
  const char* bytes; ///< Null after the last of a table.
} Magic;

static const Magic seeking_magics[] = {
    {0, "fLaC"}, {0, "ID3"}, {0, "caff"}, {0, "RF64"}, {0, "riff"}, {0, NULL},
};

static const Magic ffmpeg_magics[] = {
    {4, "ftyp"},             // MP4, M4A and QuickTime
    {4, "moov"},             // Older QuickTime
    {4, "mdat"},             //
    {4, "wide"},             //
    {0, "\x1A\x45\xDF\xA3"}, // Matroska and WebM
    {0, "\x30\x26\xB2\x75"}, // WMA and WMV
    {0, "\xFF\xF1"},         // Bare AAC
    {0, "\xFF\xF9"},         //
    {0, "\x0B\x77"},         // AC-3
    {0, "\x47\x40"},         // An MPEG transport stream
    {2, "\x01\xBA"},         // An MPEG program stream
    {8, "AVI "},
    {0, "FLV"},
    {0, "MAC "},
    {0, "wvpk"},
    {0, NULL},
};

// What taggers append to any file.
static const Magic tag_magics[] = {{0, "ID3"}, {0, "TAG"}, {0, "APETAGEX"}, {0, NULL}};

static bool matches(const char head[const CONTAINER_HEAD_SIZE], const Magic* magic)
{
  while (magic->bytes && memcmp(head + magic->offset, magic->bytes, strlen(magic->bytes)) != 0) {
    ++magic;
  }
  return magic->bytes;
}

bool container_needs_seeking(const char head[const CONTAINER_HEAD_SIZE])
{
  return matches(head, seeking_magics) || matches(head, ffmpeg_magics);
}

bool container_needs_ffmpeg(const char head[const CONTAINER_HEAD_SIZE])
{
  return matches(head, ffmpeg_magics);
}

/// Returns the size that follows a chunk's name, in the byte order of the file.
static off_t chunk_size(const char chunk[const CONTAINER_HEAD_SIZE], const bool is_little_endian)
{
  uint32_t size = 0;
  memcpy(&size, chunk + 4, sizeof size);
  return is_little_endian ? le32toh(size) : be32toh(size);
}

static bool is_metadata_at(const int input, const off_t offset, const off_t file_size,
                           const bool is_little_endian)
{
  char chunk[CONTAINER_HEAD_SIZE] = {0};
  bool has_name = pread(input, chunk, sizeof chunk, offset) > 0;
  for (size_t i = 0; i < 4; ++i) {
    has_name =
        has_name && (isalnum((unsigned char)chunk[i]) || strchr(" _(),", chunk[i])) && chunk[i];
  }
  return matches(chunk, tag_magics) ||
         (has_name && chunk_size(chunk, is_little_endian) <= file_size - offset);
}

bool container_is_unfinished(const int input, const off_t start, const off_t end)
{
  struct stat status;
  char head[CONTAINER_HEAD_SIZE];
  if (fstat(input, &status) || pread(input, head, sizeof head, 0) != sizeof head) {
    return false;
  }
  const bool is_riff = !memcmp(head, "RIFF", 4);
  const bool is_little_endian = is_riff || !memcmp(head, "RF64", 4);
  if (end > start) {
    // The size of the whole is written along with that of the samples, and is then as stale.
    const bool has_whole_size = is_riff || !memcmp(head, "FORM", 4);
    if (!has_whole_size || 8 + chunk_size(head, is_little_endian) > end + 1 ||
        status.st_size - end < LEAST_UNCLAIMED_BYTES) {
      return false;
    }
  }
  // Some writers forget to pad an odd size.
  return status.st_size > end && !is_metadata_at(input, end, status.st_size, is_little_endian) &&
         !is_metadata_at(input, end + end % 2, status.st_size, is_little_endian);
}
