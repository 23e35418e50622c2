// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_AUDIO_INPUT_H
#define COMPANION_AUDIO_AUDIO_INPUT_H

#include "companion/base/error.h"

#include <sys/types.h>

/**
   Opens a path, or standard input for "-", and returns a descriptor that libsndfile can read, or
   -1.

   A pipe stays a pipe if its format can be decoded from one. Otherwise it is first copied to a
   temporary file that has no name. The error does not name the path.
*/
int audio_input_open(const char* path, Error* error);

/// Returns a descriptor of a temporary copy of a file from an offset on, or -1.
int audio_input_from(int input, off_t offset, Error* error);

#endif
