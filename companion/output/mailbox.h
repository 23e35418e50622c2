// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_MAILBOX_H
#define COMPANION_OUTPUT_MAILBOX_H

#include <chordlight/frame.h>

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/// One submitted frame.
typedef struct {
  uint8_t* channels;
  ChordlightFrame frame;
  bool is_release; ///< It is black, and none follows for a while.
} Submission;

/// Hands the newest frame to an output's thread, and wakes that thread to stop.
/// The lock is only ever held to copy or swap a submission.
typedef struct {
  pthread_mutex_t mutex;
  pthread_cond_t changed;
  size_t channel_count;
  uint8_t* black; ///< The channels that turn the lights off.
  Submission waiting;
  Submission taken; ///< The reader's own, which it may use without the lock.
  bool is_waiting;
  bool is_reader_busy; ///< With a submission, and not yet back for the next.
  bool was_used;       ///< Whether the device has had a frame, and has not been released since.
  bool is_closed;
  uint64_t dropped_count;
} Mailbox;

/// Returns false if memory is out. It must be destroyed either way.
bool mailbox_init(Mailbox* mailbox, size_t channel_count);

void mailbox_destroy(Mailbox* mailbox);

/// Copies the channels that stand for black from now on, in place of zeros.
void mailbox_set_black(Mailbox* mailbox, const uint8_t* channels);

/// Replaces the waiting submission. Null stands for black and for silence.
void mailbox_put(Mailbox* mailbox, const uint8_t* channels, const ChordlightFrame* frame);

/// Replaces the waiting submission by a release, unless the newest was one.
void mailbox_put_release(Mailbox* mailbox);

/// Returns whether the newest submission is a release.
bool mailbox_is_released(Mailbox* mailbox);

/// Tells that the device has been released, so that there is nothing to repeat or to black out.
void mailbox_rest(Mailbox* mailbox);

/// Waits until the reader has dealt with every submission. False if a time comes first.
bool mailbox_await_reader(Mailbox* mailbox, double time);

/// Ends all waits, now and later.
void mailbox_close(Mailbox* mailbox);

/// Sleeps until a time. False if the mailbox is closed.
bool mailbox_sleep_until(Mailbox* mailbox, double time);

/// Waits for a submission and makes it `taken`. At `repeat_time` the last one will do, if there is
/// one. False if the mailbox is closed.
bool mailbox_take(Mailbox* mailbox, double repeat_time);

/// Once closed, makes `taken` black and silent. False if the device needs none.
bool mailbox_take_black(Mailbox* mailbox);

/// Returns how many submissions were replaced unread.
uint64_t mailbox_dropped_count(Mailbox* mailbox);

#endif
