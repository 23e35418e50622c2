// SPDX-License-Identifier: ISC

#ifndef COMPANION_AUDIO_AUDIO_FILE_H
#define COMPANION_AUDIO_AUDIO_FILE_H

#include "companion/base/error.h"

#include <stddef.h>
#include <stdint.h>

/// A file or pipe in any format of libsndfile or ffmpeg, read once through as mono or stereo.
typedef struct AudioFile AudioFile;

enum {
  AUDIO_LOWEST_RATE_HZ = 8000,
  AUDIO_HIGHEST_RATE_HZ = 384000
};

/// What an open file holds.
typedef struct {
  const char* name; ///< For messages: the path, or "standard input".
  double rate_hz;   ///< From 8 to 384 kHz.
  bool stereo;      ///< True for two channels or more.
  uint64_t length;  ///< Samples in each channel, or 0 if the file does not say. Only a guide.
} AudioInfo;

/// The most samples that one read gives.
enum {
  AUDIO_BLOCK_SIZE = 4096
};

/// Samples of a file, valid until the next read.
typedef struct {
  const float* left;
  const float* right; ///< Null for mono.
  size_t count;       ///< 0 at the end.
} AudioBlock;

/// Opens a path, or standard input for "-". The path must outlive the file. Null on failure.
AudioFile* audio_file_open(const char* path, Error* error);

/// Closes a file, which may be null.
void audio_file_close(AudioFile* file);

/// Returns what a file holds, valid until it is closed.
const AudioInfo* audio_file_info(const AudioFile* file);

/// Returns whether a path leads to the very file that is being read.
bool audio_file_is_at(const AudioFile* file, const char* path);

/// Reads the next block. Fails where a file turns out to be damaged, cut short or without sound.
bool audio_file_read(AudioFile* file, AudioBlock* block, Error* error);

#endif
