// SPDX-License-Identifier: ISC

// What can be told of a file without decoding it.

#ifndef COMPANION_AUDIO_CONTAINER_H
#define COMPANION_AUDIO_CONTAINER_H

#include <stdbool.h>
#include <sys/types.h>

enum {
  CONTAINER_HEAD_SIZE = 12
};

/// Returns whether a file that starts so can be decoded only if it can be sought.
bool container_needs_seeking(const char head[CONTAINER_HEAD_SIZE]);

/// Returns whether a file starts as a container does that only ffmpeg reads, such as MP4.
bool container_needs_ffmpeg(const char head[CONTAINER_HEAD_SIZE]);

/**
   Returns whether samples go on past the end that the header of a WAV or its like gives them.

   A recorder writes the sizes last, or now and then, so a flat battery leaves them too small.
   `start` and `end` are the offsets of the samples according to the header.
*/
bool container_is_unfinished(int input, off_t start, off_t end);

#endif
