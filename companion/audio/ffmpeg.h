// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_FFMPEG_H
#define COMPANION_AUDIO_FFMPEG_H

#include "companion/base/error.h"

#include <sys/types.h>

/**
   The ffmpeg on PATH, decoding a file's sound.

   It is handed the open file and never its name, which so cannot pass for an option or a URL. It
   may use no network protocol, and no format that names other files, such as HLS.
*/
typedef struct {
  pid_t process; ///< 0 while none runs. The rest is then invalid.
  int sound;     ///< A pipe that carries a WAV of floats.
  int log;
} Ffmpeg;

/// Starts on a regular file, and waits for the first sound. On failure, nothing is left running.
bool ffmpeg_start(Ffmpeg* ffmpeg, int input, Error* error);

/// Waits for it to exit once the sound has ended. Fails if the file was damaged or cut short.
bool ffmpeg_finish(Ffmpeg* ffmpeg, Error* error);

/// Ends it at once, if it runs.
void ffmpeg_stop(Ffmpeg* ffmpeg);

#endif
