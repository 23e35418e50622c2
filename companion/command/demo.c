// SPDX-License-Identifier: ISC

#include "companion/audio/demo_song.h"
#include "companion/command/command.h"
#include "companion/command/player.h"

static bool read_song(void* const context, AudioBlock* const block, Error* const error)
{
  (void)error;
  *block = demo_song_read(context);
  return true;
}

static bool rewind_song(void* const context, Error* const error)
{
  (void)error;
  *(DemoSong*)context = (DemoSong){0};
  return true;
}

static bool run(const Arguments* const arguments, Error* const error)
{
  DemoSong song = {0};
  const Track track = {
      .info = {.name = "demo", .rate_hz = SYNTH_RATE_HZ, .stereo = true},
      .sound_is_optional = true,
      .look = "auto",
      .read = read_song,
      .rewind = rewind_song,
      .context = &song,
  };
  return player_run(&track, arguments, error);
}

const Command demo_command = {
    .name = "demo",
    .summary = "Play half a minute of built-in music as light",
    .description = "Plays a short built-in piece and shows its notes as light. It needs no file "
                   "and no lights, and plays in silence if there is no sound device.",
    .flags = (const Flag* const[]){PLAYER_FLAGS, NULL},
    .examples =
        (const Example[]){
            {"", "See it work, in the terminal"},
            {"--loop --to 'ddp://wled.local?pixels=60'", "Light a WLED strip until Ctrl-C"},
            {"--loop --web 8080", "Find, test and save your lights in a browser"},
            {NULL, NULL},
        },
    .run = run,
};
