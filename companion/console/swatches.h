// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_SWATCHES_H
#define COMPANION_CONSOLE_SWATCHES_H

#include "companion/show/show.h"

#include <jansson.h>

/// Small moving pictures of every look and theme. They are drawn only when asked for, and on the
/// asker's thread, so they cost the show no more than a snapshot.
typedef struct Swatches Swatches;

/// Returns a new set, or null if memory runs out.
Swatches* swatches_new(void);

/// Frees a set, which may be null.
void swatches_free(Swatches* swatches);

/// Returns how a fixture, or for null the rig's first, would show the music now in each look and
/// theme. In silence they show four chords of their own. Null on failure. Any thread may call it.
json_t* swatches_describe(Swatches* swatches, Show* show, const char* fixture, double now_seconds,
                          Error* error);

#endif
