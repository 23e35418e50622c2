// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_LOOK_H
#define COMPANION_LOOK_LOOK_H

#include "companion/look/layout.h"
#include "companion/look/music.h"
#include "companion/look/table.h"

/// One painter at work on one layout. One thread at a time may use it.
typedef struct Look Look;

/// Makes a look that starts from black, of a type that has a painter. Null if memory runs out.
Look* look_new(const LookType* type, Layout layout);

/// Frees a look, which may be null.
void look_free(Look* look);

/// Moves a look on by the music's elapsed time. It does not allocate.
void look_paint(Look* look, const Music* music, const Style* style);

/// Returns the pixels of the last look_paint(), or black ones. Components run from 0 to 1.
const ChordlightRgb* look_pixels(const Look* look);

#endif
