// SPDX-License-Identifier: ISC

#include "companion/audio/audio_input.h"

#include "companion/audio/container.h"
#include "companion/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  MAGIC_SIZE = 4,
  ID3V1_SIZE = 128
};

// Copies the first bytes of a pipe or socket without taking them, and returns how many there were.
static ssize_t peek(const int stream, char head[const CONTAINER_HEAD_SIZE])
{
  int ends[2];
  if (pipe(ends) != 0) {
    return -1;
  }
  ssize_t size = tee(stream, ends[1], CONTAINER_HEAD_SIZE, 0);
  if (size > 0) {
    size = read(ends[0], head, CONTAINER_HEAD_SIZE);
  } else if (size < 0) {
    size = recv(stream, head, CONTAINER_HEAD_SIZE, MSG_PEEK);
  }
  close(ends[0]);
  close(ends[1]);
  return size;
}

static bool can_stream(const int stream)
{
  char head[CONTAINER_HEAD_SIZE] = {0};
  return peek(stream, head) >= MAGIC_SIZE && !container_needs_seeking(head);
}

// Puts a copy of the rest of a stream in its place.
static bool spool(const int stream, Error* const error)
{
  FILE* const copy = tmpfile();
  const bool copied = copy && file_copy_rest(stream, fileno(copy)) &&
                      dup3(fileno(copy), stream, O_CLOEXEC) >= 0 && lseek(stream, 0, SEEK_SET) == 0;
  if (!copied) {
    error_set(error, "cannot keep a temporary copy (%s); name a file, or pipe in WAV or Ogg",
              strerror(errno));
  }
  if (copy) {
    fclose(copy);
  }
  return copied;
}

// The decoder stops before a tag only if the header gives the length, and else takes it for damage.
static bool is_tagged_endless_flac(const int input, const off_t size)
{
  unsigned char head[26]; // Ends with the 36 bits of the length.
  char tag[3];
  return pread(input, head, sizeof head, 0) == sizeof head && !memcmp(head, "fLaC", MAGIC_SIZE) &&
         !((head[21] & 0x0F) | head[22] | head[23] | head[24] | head[25]) &&
         pread(input, tag, sizeof tag, size - ID3V1_SIZE) == sizeof tag &&
         !memcmp(tag, "TAG", sizeof tag);
}

// Puts a copy without the tag in the file's place.
static bool drop_tag(const int input, const off_t size, Error* const error)
{
  return spool(input, error) && (!ftruncate(input, size - ID3V1_SIZE) ||
                                 error_set(error, "cannot skip its tag (%s)", strerror(errno)));
}

static bool prepare(const int input, Error* const error)
{
  struct stat status;
  if (isatty(input)) {
    return error_set(error, "this is a terminal; name an audio file, or pipe one in");
  }
  if (fstat(input, &status) == 0 && S_ISDIR(status.st_mode)) {
    return error_set(error, "this is a folder; name an audio file in it");
  }
  const bool stream = S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode);
  if (stream && !can_stream(input) && !spool(input, error)) {
    return false;
  }
  if (fstat(input, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 0) {
    return error_set(error, "it is empty; copy or export the audio again");
  }
  return !is_tagged_endless_flac(input, status.st_size) || drop_tag(input, status.st_size, error);
}

int audio_input_open(const char* const path, Error* const error)
{
  const int input = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC)
                                      : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
  if (input < 0) {
    error_set(error, "%s; check the %s", strerror(errno), errno == EACCES ? "permissions" : "path");
    return -1;
  }
  if (!prepare(input, error)) {
    close(input);
    return -1;
  }
  return input;
}

int audio_input_from(const int input, const off_t offset, Error* const error)
{
  const int copy = fcntl(input, F_DUPFD_CLOEXEC, 0);
  lseek(copy, offset, SEEK_SET);
  if (!spool(copy, error)) {
    close(copy);
    return -1;
  }
  return copy;
}
