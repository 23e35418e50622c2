// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_SOURCES_H
#define COMPANION_SHOW_SOURCES_H

#include "companion/host/origin.h"
#include "wire/cues.h"

#include <chordlight/frame.h>

#include <stdbool.h>
#include <stddef.h>

/// The recent frames of every source. A source is one sender's frames with one source id.
typedef struct Sources Sources;

/// Further sources are ignored until one of these has gone.
enum {
  SOURCES_MAX = 256
};

/// A source whose last frame is older than this has gone. The longest host blocks are shorter.
#define SOURCE_GONE_SECONDS 0.5

/// Its cues hold for this long, so that a host that stumbles lets no light through a blackout.
#define CUE_HOLD_SECONDS 2

typedef struct {
  FrameOrigin origin;
  ChordlightFrame frame; ///< The newest, with the source id.
  uint64_t frames_taken;
  uint64_t frames_dropped; ///< Repeated or overtaken.
} SourceStatus;

/// Returns an empty set, or null if memory runs out.
Sources* sources_new(void);

/// Frees a set, which may be null.
void sources_free(Sources* sources);

/// Sets how far back sources_frame() will be asked to look. What is stored so far stays.
void sources_keep(Sources* sources, double history_seconds);

/// Stores a frame, unless it is a repeat or was overtaken. Returns true if it was stored.
bool sources_push(Sources* sources, const FrameOrigin* origin, const ChordlightFrame* frame,
                  double now_seconds);

/**
   Returns the frame that was newest `delay_seconds` ago, or null for silence.

   Of the sources with that id, or of all for a negative id, it follows the one that had by then
   been playing notes the longest. So two tracks never flicker against each other, and a silent one
   never hides another. The frame is valid until the next push.
*/
const ChordlightFrame* sources_frame(const Sources* sources, long source_id, double now_seconds,
                                     double delay_seconds);

/**
   Returns the cues of all sources together, as they were `delay_seconds` ago.

   The darkest master and any blackout win, and the scene of the lowest source id that calls one.
   None of it depends on the order of arrival, so a restarted show comes to the same result.
*/
DawCues sources_cues(const Sources* sources, double now_seconds, double delay_seconds);

/// Describes the sources that have not gone, in room for SOURCES_MAX. Returns their number.
size_t sources_describe(const Sources* sources, double now_seconds, SourceStatus* statuses);

#endif
