// SPDX-License-Identifier: ISC

#include "companion/analyze/progress.h"
#include "companion/audio/demo_song.h"
#include "companion/base/log.h"
#include "companion/command/command.h"
#include "companion/command/player.h"
#include "companion/render/rehearsal.h"
#include "companion/rig/file/load.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A run that is over sooner than this needs no progress.
static const double patience_seconds = 0.5;

static const double latest_start_seconds = 1e9;

static const Flag webp_flag = {"webp", "FILE", "Write the animated picture there", false};
static const Flag song_flag = {"song", "FILE", "Play this, and not the demo song", false};
static const Flag start_flag = {"start", "SECONDS", "Draw from so far into the song", false};
static const Flag fps_flag = {
    "fps", "NUMBER", "Draw so many pictures a second, from 1 to 50; 25 if not given", false};
static const Flag width_flag = {"width", "PIXELS",
                                "Make them so wide, from 160 to 1920; 640 if not given", false};
static const Flag force_flag = {"force", NULL, "Replace a file that exists", false};

typedef struct {
  Host* host;
  AudioFile* file; ///< Null for the demo song.
  DemoSong demo;
  AudioInfo song;
  AtomicFile picture;
  Rehearsal rehearsal;
  bool has_failed;
  Error* error;
} Rendering;

static bool read_framing(const Arguments* const arguments, Framing* const framing,
                         Error* const error)
{
  long width = 640;
  *framing = (Framing){.fps = 25};
  const bool ok = arguments_number(arguments, &start_flag, 0, latest_start_seconds,
                                   &framing->start_seconds, error) &&
                  player_duration(arguments, &framing->duration_seconds, error) &&
                  arguments_number(arguments, &fps_flag, 1, 50, &framing->fps, error) &&
                  arguments_integer(arguments, &width_flag, 160, 1920, &width, error);
  framing->width = (int)width;
  return ok && (framing->duration_seconds > 0 || error_set(error, "--duration: give more than 0"));
}

static bool open_song(Rendering* const rendering, const char* const path)
{
  rendering->song = (AudioInfo){.name = "demo", .rate_hz = SYNTH_RATE_HZ, .stereo = true};
  if (path) {
    rendering->file = audio_file_open(path, rendering->error);
    if (!rendering->file) {
      return false;
    }
    rendering->song = *audio_file_info(rendering->file);
  }
  return host_start(rendering->host, rendering->song.rate_hz, rendering->song.stereo,
                    rendering->error);
}

static bool open_picture(Rendering* const rendering, const Arguments* const arguments)
{
  Error* const error = rendering->error;
  const char* const path = arguments_value(arguments, &webp_flag);
  if (!path) {
    return error_set(error, "name the picture, like --webp stage.webp");
  }
  if (!atomic_file_open(&rendering->picture, path, arguments_have(arguments, &force_flag), error)) {
    return false;
  }
  const char* const destination = rendering->picture.destination;
  if (!destination[0]) {
    return error_set(error, "WebP cannot be written as a stream to %s; name a file",
                     rendering->picture.name);
  }
  char rig_path[PATH_MAX];
  const bool is_input =
      (rendering->file && audio_file_is_at(rendering->file, path)) ||
      (realpath(arguments->operands[0], rig_path) && !strcmp(rig_path, destination));
  return !is_input || error_set(error, "%s is the rig or the song; choose another name", path);
}

static bool set_stage(Rendering* const rendering, const Arguments* const arguments,
                      const Framing framing)
{
  Rig* const rig = rig_load(arguments->operands[0], rendering->error);
  if (!rig) {
    return false;
  }
  warnings_print(&rig->warnings, log_line);
  const char* const name = arguments_value(arguments, &scene_flag);
  const Scene* const scene =
      name ? rig_parse_scene(rig, name, rendering->error) : &rig->scenes[rig->start_scene];
  if (!scene) {
    rig_free(rig);
    return false;
  }
  rig->start_scene = (size_t)(scene - rig->scenes);
  return rehearsal_init(&rendering->rehearsal, rig, framing, &rendering->picture, rendering->error);
}

static void take_frame(void* const context, const ChordlightFrame* const frame)
{
  Rendering* const rendering = context;
  const double seconds = (double)frame->position / rendering->song.rate_hz;
  rendering->has_failed = rendering->has_failed || !rehearsal_advance(&rendering->rehearsal, frame,
                                                                      seconds, rendering->error);
}

static bool play(Rendering* const rendering, Progress* const progress)
{
  uint64_t position = 0;
  while (!rehearsal_is_over(&rendering->rehearsal)) {
    AudioBlock block;
    if (!rendering->file) {
      block = demo_song_read(&rendering->demo);
    } else if (!audio_file_read(rendering->file, &block, rendering->error)) {
      return false;
    }
    if (!block.count) {
      break;
    }
    host_run(rendering->host, block.left, block.right, block.count, take_frame, rendering);
    if (rendering->has_failed) {
      return false;
    }
    position += block.count;
    progress_update(progress, position);
  }
  return rehearsal_finish(&rendering->rehearsal, (double)position / rendering->song.rate_hz,
                          rendering->error);
}

static bool run(const Arguments* const arguments, Error* const error)
{
  Framing framing;
  Rendering rendering = {.host = plugin_flags_new_host(arguments, error), .error = error};
  bool ok = rendering.host && read_framing(arguments, &framing, error) &&
            set_stage(&rendering, arguments, framing) &&
            open_song(&rendering, arguments_value(arguments, &song_flag)) &&
            open_picture(&rendering, arguments);
  if (ok) {
    Progress progress =
        progress_start(&rendering.song, isatty(STDERR_FILENO) ? patience_seconds : INFINITY);
    progress.verb = "rendered";
    ok = play(&rendering, &progress);
    progress_end(&progress);
  }
  rehearsal_clear(&rendering.rehearsal);
  atomic_file_close(&rendering.picture);
  audio_file_close(rendering.file);
  host_free(rendering.host);
  return ok;
}

const Command render_command = {
    .name = "render",
    .operand = "RIG",
    .summary = "Draw a rig through a song as an animated picture",
    .description = "Runs a song through a rig as fast as it can, and draws the stage from the "
                   "channels that its devices would get. It sends nothing and makes no sound. A "
                   "web browser plays the picture.",
    .flags = (const Flag* const[]){&webp_flag, &song_flag, &scene_flag, &start_flag, &duration_flag,
                                   &fps_flag, &width_flag, &force_flag, PLUGIN_FLAGS, NULL},
    .examples =
        (const Example[]){
            {"stage.ini --webp stage.webp", "Try a rig with no lights"},
            {"stage.ini --song song.flac --start 60 --duration 20 --webp chorus.webp",
             "See what it makes of a chorus"},
            {NULL, NULL},
        },
    .run = run,
};
