// SPDX-License-Identifier: ISC

#ifndef PLUGIN_ENGINE_FRAME_QUEUE_H
#define PLUGIN_ENGINE_FRAME_QUEUE_H

#include <chordlight/frame.h>

#include <stdatomic.h>
#include <stdbool.h>

/// About two seconds of music. A power of two, so that the counts may wrap.
enum {
  FRAME_QUEUE_CAPACITY = 256
};

/// Passes frames in order from one thread to one other. Neither ever waits.
typedef struct {
  atomic_uint pushed;
  atomic_uint popped;
  ChordlightFrame slots[FRAME_QUEUE_CAPACITY];
} FrameQueue;

/// Makes a queue empty, while no other thread uses it.
void frame_queue_init(FrameQueue* queue);

/// Adds a copy of a frame, and returns whether there was room.
bool frame_queue_push(FrameQueue* queue, const ChordlightFrame* frame);

/// Returns the oldest frame, valid until it is popped, or null.
const ChordlightFrame* frame_queue_peek(FrameQueue* queue);

/// Removes the frame that frame_queue_peek() returned.
void frame_queue_pop(FrameQueue* queue);

#endif
