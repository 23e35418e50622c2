// SPDX-License-Identifier: ISC

// A Standard MIDI File of format 0, whose tempo and time signatures follow a song's bars.

#ifndef COMPANION_ANALYZE_SMF_H
#define COMPANION_ANALYZE_SMF_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/// A message's tick depends on when its bar ends, so all is kept aside in temporary files.
typedef struct {
  FILE* messages;
  FILE* downbeats;
  FILE* track;
} Smf;

/// Sets up a zeroed file. Call smf_release() even if it fails.
bool smf_init(Smf* smf);

void smf_release(const Smf* smf);

/// Adds a channel message. One that is dated before the last gets the last one's time.
void smf_add_message(const Smf* smf, double seconds, uint8_t status, uint8_t first, uint8_t second);

/// Adds the start of a bar, after the last. The tempo there tells how many beats lay between them.
void smf_add_downbeat(const Smf* smf, double seconds, double tempo_bpm);

/// Writes the whole file, for a song of a length. On failure, the cause is in errno.
bool smf_write(const Smf* smf, double seconds, FILE* stream);

#endif
