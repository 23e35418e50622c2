// SPDX-License-Identifier: ISC

#include "companion/command/command.h"
#include "companion/command/player.h"

#include <string.h>
#include <sys/stat.h>

typedef struct {
  const char* path;
  AudioInfo info;
  AudioFile* file;
} Recording;

static bool read_file(void* const context, AudioBlock* const block, Error* const error)
{
  return audio_file_read(((Recording*)context)->file, block, error);
}

static bool reopen_file(void* const context, Error* const error)
{
  Recording* const recording = context;
  audio_file_close(recording->file);
  recording->file = audio_file_open(recording->path, error);
  if (!recording->file) {
    return false;
  }
  const AudioInfo* const info = audio_file_info(recording->file);
  if (info->rate_hz != recording->info.rate_hz || info->stereo != recording->info.stereo) {
    return error_set(error, "%s: its format has changed; play it again", recording->path);
  }
  return true;
}

static bool is_pipe(const char* const path)
{
  struct stat status;
  return !strcmp(path, "-") || (!stat(path, &status) && S_ISFIFO(status.st_mode));
}

static bool run(const Arguments* const arguments, Error* const error)
{
  Recording recording = {.path = arguments->operand};
  if (arguments_have(arguments, &loop_flag) && is_pipe(recording.path)) {
    return error_set(error, "a pipe can be read only once; give --loop a file");
  }
  recording.file = audio_file_open(recording.path, error);
  if (!recording.file) {
    return false;
  }
  recording.info = *audio_file_info(recording.file);

  const Track track = {
      .info = recording.info,
      .read = read_file,
      .rewind = reopen_file,
      .context = &recording,
  };
  const bool ok = player_run(&track, arguments, error);
  audio_file_close(recording.file);
  return ok;
}

const Command play_command = {
    .name = "play",
    .operand = "FILE",
    .summary = "Play an audio file as sound and light",
    .description = "Plays a WAV, FLAC, Ogg, Opus, AIFF or MP3 file, or standard input for \"-\", "
                   "and lights its notes in time with the sound.",
    .flags = (const Flag* const[]){PLAYER_FLAGS, NULL},
    .examples =
        (const Example[]){
            {"song.flac --to 'ddp://wled.local?pixels=60'", "Play a song on a WLED strip"},
            {"song.flac --mute --preset piano --set response=0.8",
             "Try the plugin's settings in the terminal"},
            {NULL, NULL},
        },
    .run = run,
};
