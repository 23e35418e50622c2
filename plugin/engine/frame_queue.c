// SPDX-License-Identifier: ISC

#include "plugin/engine/frame_queue.h"

#include <string.h>

void frame_queue_init(FrameQueue* const queue)
{
  atomic_store(&queue->pushed, 0);
  atomic_store(&queue->popped, 0);
  memset(queue->slots, 0, sizeof queue->slots); // So that the writer meets no page fault.
}

bool frame_queue_push(FrameQueue* const queue, const ChordlightFrame* const frame)
{
  const unsigned pushed = atomic_load_explicit(&queue->pushed, memory_order_relaxed);
  const unsigned popped = atomic_load_explicit(&queue->popped, memory_order_acquire);
  if (pushed - popped == FRAME_QUEUE_CAPACITY) {
    return false;
  }
  queue->slots[pushed % FRAME_QUEUE_CAPACITY] = *frame;
  atomic_store_explicit(&queue->pushed, pushed + 1, memory_order_release);
  return true;
}

const ChordlightFrame* frame_queue_peek(FrameQueue* const queue)
{
  const unsigned popped = atomic_load_explicit(&queue->popped, memory_order_relaxed);
  const unsigned pushed = atomic_load_explicit(&queue->pushed, memory_order_acquire);
  return pushed == popped ? NULL : &queue->slots[popped % FRAME_QUEUE_CAPACITY];
}

void frame_queue_pop(FrameQueue* const queue)
{
  atomic_fetch_add_explicit(&queue->popped, 1, memory_order_release);
}
