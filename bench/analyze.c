// SPDX-License-Identifier: ISC

// Times `chordlight analyze` on the demo song as a stereo WAV, and prints a row of a table.
//
//   --memory  pipes three minutes and three hours of it into all four formats instead
//   --song    writes the song itself, from which the manual's picture is drawn

#include "companion/audio/demo_song.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  SONG_SECONDS = 180,
  LONG_SECONDS = 3 * 3600,
  RUNS = 5
};

// 16-bit stereo at 48 kHz, of unknown length.
static const char header[] = "RIFF\xFF\xFF\xFF\xFFWAVEfmt \x10\0\0\0\1\0\2\0"
                             "\x80\xBB\0\0\0\xEE\2\0\4\0\x10\0data\xFF\xFF\xFF\xFF";
static const size_t bytes_per_second = 2 * sizeof(int16_t) * SYNTH_RATE_HZ;

static void check(const bool succeeded, const char* const what)
{
  if (!succeeded) {
    fprintf(stderr, "%s failed: %s\n", what, strerror(errno));
    exit(EXIT_FAILURE);
  }
}

static void write_demo(FILE* const stream)
{
  DemoSong* const song = calloc(1, sizeof *song);
  check(song, "allocating");
  for (AudioBlock block; (block = demo_song_read(song)).count > 0;) {
    for (size_t i = 0; i < block.count; ++i) {
      const int16_t pair[] = {(int16_t)(INT16_MAX * fminf(fmaxf(block.left[i], -1), 1)),
                              (int16_t)(INT16_MAX * fminf(fmaxf(block.right[i], -1), 1))};
      fwrite(pair, sizeof pair, 1, stream);
    }
  }
  free(song);
}

// Repeats the demo song to fill a time.
static void write_song(FILE* const stream, const int seconds)
{
  FILE* const demo = tmpfile();
  check(demo && fwrite(header, sizeof header - 1, 1, stream), "writing");
  write_demo(demo);
  rewind(demo);
  for (size_t left = (size_t)seconds * bytes_per_second; left > 0;) {
    char bytes[1 << 16];
    const size_t size = fread(bytes, 1, left < sizeof bytes ? left : sizeof bytes, demo);
    check(!ferror(demo) && fwrite(bytes, 1, size, stream) == size, "writing");
    left -= size;
    if (size == 0) {
      rewind(demo);
    }
  }
  check(fflush(stream) == 0, "writing");
  fclose(demo);
}

static pid_t start(const char* const* const words, const int input, const int output)
{
  const pid_t child = fork();
  if (child == 0) {
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    execv(CHORDLIGHT_PROGRAM, (char* const*)words);
    _exit(EXIT_FAILURE);
  }
  return child;
}

static struct rusage finish(const pid_t child)
{
  struct rusage usage = {0};
  int status = 0;
  check(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, CHORDLIGHT_PROGRAM);
  return usage;
}

static double seconds_of(const struct timeval time)
{
  return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

static void print_speed(void)
{
  static const char* const words[] = {"chordlight", "analyze", "--quiet", "-", NULL};
  FILE* const song = tmpfile();
  check(song, "tmpfile");
  write_song(song, SONG_SECONDS);

  double best_seconds = INFINITY;
  for (int run = 0; run < RUNS; ++run) {
    FILE* const table = tmpfile();
    check(table && lseek(fileno(song), 0, SEEK_SET) == 0, "tmpfile");
    const struct rusage usage = finish(start(words, fileno(song), fileno(table)));
    best_seconds = fmin(best_seconds, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime));
    fclose(table);
  }
  fclose(song);
  printf("| `analyze` of a stereo WAV to CSV | the song's length | %.0f× as fast |\n",
         SONG_SECONDS / best_seconds);
}

static double peak_megabytes(const int seconds)
{
  static const char* const words[] = {
      "chordlight",        "analyze", "--quiet", "--csv=/dev/null", "--json=/dev/zero", "--midi=-",
      "--png=/dev/stdout", "-",       NULL};
  int ends[2];
  const int nowhere = open("/dev/null", O_WRONLY);
  check(pipe2(ends, O_CLOEXEC) == 0, "pipe");
  const pid_t child = start(words, ends[0], nowhere);
  close(ends[0]);
  close(nowhere);
  FILE* const stream = fdopen(ends[1], "w");
  write_song(stream, seconds);
  fclose(stream);
  return (double)finish(child).ru_maxrss / 1024;
}

int main(const int argc, char** const argv)
{
  if (argc == 1) {
    print_speed();
  } else if (argc == 2 && !strcmp(argv[1], "--memory")) {
    const double song = peak_megabytes(SONG_SECONDS);
    printf(
        "| memory of `analyze` for three hours | three minutes: %.1f MB | %.1f MB | the same |\n",
        song, peak_megabytes(LONG_SECONDS));
  } else if (argc == 2 && !strcmp(argv[1], "--song")) {
    fwrite(header, sizeof header - 1, 1, stdout);
    write_demo(stdout);
  } else {
    fprintf(stderr, "usage: %s [--memory | --song]\n", argv[0]);
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}
