// SPDX-License-Identifier: ISC

#include "companion/audio/ffmpeg.h"

#include "companion/base/clock.h"
#include "companion/base/wait.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static const double patience_seconds = 30;

// Each of these holds its own sound.
static const char formats[] = "aac,ac3,aiff,amr,ape,asf,avi,caf,dsf,dts,eac3,flac,flv,loas,"
                              "matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,mxf,ogg,rm,tak,truehd,tta,"
                              "w64,wav,wv";

// As "file:/dev/stdin" rather than "pipe:", the input can be sought, which MP4 needs.
// clang-format off
static const char* const command[] = {
    "ffmpeg", "-nostdin", "-loglevel", "error",
    "-protocol_whitelist", "file", "-format_whitelist", formats, "-i", "file:/dev/stdin",
    "-vn", "-sn", "-dn", "-map_metadata", "-1", "-codec:a", "pcm_f32le", "-f", "wav", "pipe:1",
    NULL};
// clang-format on

static const char damaged[] = "the audio is truncated or damaged; copy or export it again";
static const char unknown[] = "not audio in a format that libsndfile or ffmpeg may read; "
                              "convert it to WAV or FLAC";

// ffmpeg exits with 0 after most damage, and also logs faults of the picture that do not matter.
static const struct {
  const char* logged;
  const char* cause;
} complaints[] = {
    {"does not contain any stream", "it has no sound track; choose another file"},
    {"moov atom not found", damaged},
    {"partial file", damaged},
    {"ended prematurely", damaged},
    {"Error while decoding stream", damaged},
    {"Error submitting packet to decoder", damaged},
};

/// Returns 0 or an error number.
static int spawn(Ffmpeg* const ffmpeg, const int input, const int output)
{
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ffmpeg->log, STDERR_FILENO);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);

  // In a group of its own it gets no Ctrl-C, which would look like damage. It ends with its pipe.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  const int cause =
      posix_spawnp(&ffmpeg->process, command[0], &actions, &attributes, (char**)command, environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return cause;
}

static void close_descriptors(Ffmpeg* const ffmpeg)
{
  close(ffmpeg->sound);
  close(ffmpeg->log);
  *ffmpeg = (Ffmpeg){0};
}

static bool launch(Ffmpeg* const ffmpeg, const int input, Error* const error)
{
  int ends[2] = {-1, -1};
  *ffmpeg = (Ffmpeg){.log = memfd_create("ffmpeg", MFD_CLOEXEC)};
  const bool is_ready = ffmpeg->log >= 0 && !pipe2(ends, O_CLOEXEC);
  const int cause = is_ready ? spawn(ffmpeg, input, ends[1]) : errno;
  ffmpeg->sound = ends[0];
  close(ends[1]);
  if (!cause) {
    return true;
  }
  close_descriptors(ffmpeg);
  if (cause == ENOENT) {
    return error_set(error, "not audio in a known format; use WAV, FLAC, Ogg, Opus, AIFF or MP3, "
                            "or install ffmpeg for M4A and video");
  }
  return error_set(error, "cannot run ffmpeg (%s); convert it to WAV or FLAC", strerror(cause));
}

/// Returns the cause that the log tells of, or null.
static const char* read_log(const int log)
{
  FILE* const lines = lseek(log, 0, SEEK_SET) ? NULL : fdopen(dup(log), "r");
  const char* cause = NULL;
  for (char line[512]; lines && !cause && fgets(line, sizeof line, lines);) {
    for (size_t i = 0; !cause && i < sizeof complaints / sizeof *complaints; ++i) {
      cause = strstr(line, complaints[i].logged) ? complaints[i].cause : NULL;
    }
  }
  if (lines) {
    fclose(lines);
  }
  return cause;
}

/// Waits for the exit, and returns the cause of a failure or null.
static const char* reap(Ffmpeg* const ffmpeg, const char* const default_cause)
{
  int status = 0;
  waitpid(ffmpeg->process, &status, 0);
  const char* const cause = read_log(ffmpeg->log);
  close_descriptors(ffmpeg);
  return cause || !status ? cause : default_cause;
}

bool ffmpeg_start(Ffmpeg* const ffmpeg, const int input, Error* const error)
{
  if (!launch(ffmpeg, input, error)) {
    return false;
  }
  if (!wait_for_descriptor(ffmpeg->sound, POLLIN, clock_now() + patience_seconds)) {
    ffmpeg_stop(ffmpeg);
    return error_set(error, "ffmpeg found no sound in %.0f s; convert it to WAV or FLAC",
                     patience_seconds);
  }
  int waiting_bytes = 0;
  if (!ioctl(ffmpeg->sound, FIONREAD, &waiting_bytes) && waiting_bytes) {
    return true;
  }
  const char* const cause = reap(ffmpeg, unknown);
  return error_set(error, "%s", cause ? cause : unknown);
}

bool ffmpeg_finish(Ffmpeg* const ffmpeg, Error* const error)
{
  const char* const cause = reap(ffmpeg, "ffmpeg failed before the end; convert it to WAV or FLAC");
  return !cause || error_set(error, "%s", cause);
}

void ffmpeg_stop(Ffmpeg* const ffmpeg)
{
  if (ffmpeg->process) {
    kill(ffmpeg->process, SIGKILL);
    waitpid(ffmpeg->process, NULL, 0);
    close_descriptors(ffmpeg);
  }
}
