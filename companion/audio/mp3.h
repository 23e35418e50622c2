// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_MP3_H
#define COMPANION_AUDIO_MP3_H

#include <sndfile.h>

#include <stdbool.h>
#include <sys/types.h>

/// Returns the offset of the first frame behind any tags and up to 1 MiB of padding or junk, or -1.
off_t mp3_find_start(int input);

/// Returns whether an MP3 file has the Xing or Info header that gives its length.
bool mp3_states_length(int input);

/**
   Opens an MP3 file that does not, in a way that reads to its true end. Returns null on failure.

   Left to itself, libsndfile guesses the length from the first frame's bit rate and stops there,
   which can lose most of a song whose bit rate varies. `*input` must outlive the decoder.
*/
SNDFILE* mp3_open_unmeasured(int* input);

/// Reads on from where a decoder stopped, and returns whether another song's frames follow.
bool mp3_has_more(int input);

#endif
