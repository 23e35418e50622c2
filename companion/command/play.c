// SPDX-License-Identifier: ISC

#include "companion/audio/playlist/playlist.h"
#include "companion/base/log.h"
#include "companion/command/command.h"
#include "companion/command/player.h"

#include <string.h>
#include <sys/stat.h>

/// A playlist as one track.
typedef struct {
  Track track;
  Playlist playlist;
  size_t next_index;
  AudioFile* file;     ///< Null between songs.
  size_t failed_count; ///< In this round of --loop.
  bool has_sounded;    ///< Likewise.
  bool has_ended;
} Recital;

/// One bad song must not end the evening. Returns false, keeping the error, if it is the only one.
static bool pass_over(Recital* const recital, const Error* const error)
{
  if (recital->playlist.count == 1) {
    return false;
  }
  log_line("%s", error->text);
  ++recital->failed_count;
  return true;
}

/// Leaves no file open at the end of the list.
static bool open_next(Recital* const recital, Error* const error)
{
  const Playlist* const playlist = &recital->playlist;
  audio_file_close(recital->file);
  recital->file = NULL;
  while (!recital->file && recital->next_index < playlist->count) {
    recital->file = audio_file_open(playlist->paths[recital->next_index++], error);
    if (!recital->file && !pass_over(recital, error)) {
      return false;
    }
  }
  if (!recital->file) {
    return recital->has_sounded || error_set(error, "none of the songs could be played");
  }
  recital->track.info = *audio_file_info(recital->file);
  if (playlist->count > 1) {
    log_line("playing %zu of %zu: %s", recital->next_index, playlist->count,
             recital->track.info.name);
  }
  return true;
}

static bool read_songs(void* const context, AudioBlock* const block, Error* const error)
{
  Recital* const recital = context;
  *block = (AudioBlock){0};
  while (recital->file) {
    if (!audio_file_read(recital->file, block, error) && !pass_over(recital, error)) {
      return false;
    }
    if (block->count) {
      recital->has_sounded = true;
      return true;
    }
    if (!open_next(recital, error)) {
      return false;
    }
  }
  recital->has_ended = true;
  return true;
}

static bool rewind_songs(void* const context, Error* const error)
{
  Recital* const recital = context;
  recital->next_index = recital->failed_count = 0;
  recital->has_sounded = recital->has_ended = false;
  return open_next(recital, error);
}

static bool is_pipe(const char* const path)
{
  struct stat status;
  return !strcmp(path, "-") || (!stat(path, &status) && S_ISFIFO(status.st_mode));
}

static bool list_songs(Playlist* const playlist, const Arguments* const arguments,
                       Error* const error)
{
  for (size_t i = 0; i < arguments->operand_count; ++i) {
    if (arguments_have(arguments, &loop_flag) && is_pipe(arguments->operands[i])) {
      return error_set(error, "a pipe can be read only once; give --loop a file");
    }
    if (!playlist_add(playlist, arguments->operands[i], error)) {
      return false;
    }
  }
  return true;
}

static bool check_complete(const Recital* const recital, Error* const error)
{
  const Playlist* const playlist = &recital->playlist;
  const size_t bad_count = playlist->left_out_count + recital->failed_count;
  return !recital->has_ended || !bad_count ||
         error_set(error, "%zu of %zu songs could not be played in full; see the lines above",
                   bad_count, playlist->left_out_count + playlist->count);
}

static bool run(const Arguments* const arguments, Error* const error)
{
  Recital recital = {.track = {.read = read_songs, .rewind = rewind_songs, .context = &recital}};
  const bool ok = list_songs(&recital.playlist, arguments, error) && open_next(&recital, error) &&
                  player_run(&recital.track, arguments, error) && check_complete(&recital, error);
  audio_file_close(recital.file);
  playlist_clear(&recital.playlist);
  return ok;
}

const Command play_command = {
    .name = "play",
    .operand = "FILE...",
    .summary = "Play songs, folders and M3U lists as sound and light",
    .description = "Plays songs in turn, and lights their notes in time with the sound. A FILE is "
                   "a WAV, FLAC, Ogg, Opus, AIFF or MP3 file, a folder, an M3U list, or \"-\" for "
                   "standard input. If ffmpeg is installed, M4A and video play too.",
    .flags = (const Flag* const[]){PLAYER_FLAGS, NULL},
    .examples =
        (const Example[]){
            {"song.flac --to 'ddp://wled.local?pixels=60'", "Play a song on a WLED strip"},
            {"party.m3u ~/Music/encores --loop --rig stage.ini",
             "Play a list and then a folder, until Ctrl-C"},
            {"song.flac --mute --preset piano --set response=0.8",
             "Try the plugin's settings in the terminal"},
            {NULL, NULL},
        },
    .run = run,
};
