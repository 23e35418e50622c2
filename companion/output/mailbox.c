// SPDX-License-Identifier: ISC

#include "companion/output/mailbox.h"

#include "companion/base/clock.h"
#include "lib/frame/frame.h"
#include "wire/frame_values.h"

#include <stdlib.h>
#include <string.h>

static void wait_until(Mailbox* const mailbox, const double time)
{
  const struct timespec until = clock_timespec(time);
  pthread_cond_timedwait(&mailbox->changed, &mailbox->mutex, &until);
}

bool mailbox_init(Mailbox* const mailbox, const size_t channel_count)
{
  *mailbox = (Mailbox){
      .channel_count = channel_count,
      .black = calloc(channel_count + 1, 1),
      .waiting = {calloc(channel_count + 1, 1), frame_silence(), false},
      .taken = {calloc(channel_count + 1, 1), frame_silence(), false},
  };
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(&mailbox->changed, &attributes);
  pthread_condattr_destroy(&attributes);
  pthread_mutex_init(&mailbox->mutex, NULL);
  return mailbox->black && mailbox->waiting.channels && mailbox->taken.channels;
}

void mailbox_destroy(Mailbox* const mailbox)
{
  pthread_mutex_destroy(&mailbox->mutex);
  pthread_cond_destroy(&mailbox->changed);
  free(mailbox->black);
  free(mailbox->waiting.channels);
  free(mailbox->taken.channels);
}

void mailbox_set_black(Mailbox* const mailbox, const uint8_t* const channels)
{
  pthread_mutex_lock(&mailbox->mutex);
  memcpy(mailbox->black, channels, mailbox->channel_count);
  pthread_mutex_unlock(&mailbox->mutex);
}

void mailbox_put(Mailbox* const mailbox, const uint8_t* const channels,
                 const ChordlightFrame* const frame)
{
  pthread_mutex_lock(&mailbox->mutex);
  memcpy(mailbox->waiting.channels, channels ? channels : mailbox->black, mailbox->channel_count);
  if (frame) {
    // The silence that stands in for a vanished source stays that source's.
    const uint32_t source_id =
        frame->source_id ? frame->source_id : mailbox->waiting.frame.source_id;
    mailbox->waiting.frame = *frame;
    mailbox->waiting.frame.source_id = source_id;
  } else {
    frame_hush(&mailbox->waiting.frame);
  }
  mailbox->dropped_count += mailbox->is_waiting;
  mailbox->is_waiting = true;
  mailbox->waiting.is_release = false;
  pthread_mutex_unlock(&mailbox->mutex);
  pthread_cond_broadcast(&mailbox->changed);
}

void mailbox_put_release(Mailbox* const mailbox)
{
  pthread_mutex_lock(&mailbox->mutex);
  if (!mailbox->waiting.is_release) {
    memcpy(mailbox->waiting.channels, mailbox->black, mailbox->channel_count);
    frame_hush(&mailbox->waiting.frame);
    mailbox->waiting.is_release = true;
    mailbox->is_waiting = mailbox->was_used;
    pthread_cond_broadcast(&mailbox->changed);
  }
  pthread_mutex_unlock(&mailbox->mutex);
}

bool mailbox_is_released(Mailbox* const mailbox)
{
  pthread_mutex_lock(&mailbox->mutex);
  const bool is_released = mailbox->waiting.is_release;
  pthread_mutex_unlock(&mailbox->mutex);
  return is_released;
}

void mailbox_rest(Mailbox* const mailbox)
{
  pthread_mutex_lock(&mailbox->mutex);
  mailbox->was_used = false;
  pthread_mutex_unlock(&mailbox->mutex);
}

static bool is_dealt_with(const Mailbox* const mailbox)
{
  return mailbox->is_closed || !(mailbox->is_waiting || mailbox->is_reader_busy);
}

bool mailbox_await_reader(Mailbox* const mailbox, const double time)
{
  pthread_mutex_lock(&mailbox->mutex);
  while (!is_dealt_with(mailbox) && clock_now() < time) {
    wait_until(mailbox, time);
  }
  const bool is_done = is_dealt_with(mailbox);
  pthread_mutex_unlock(&mailbox->mutex);
  return is_done;
}

void mailbox_close(Mailbox* const mailbox)
{
  pthread_mutex_lock(&mailbox->mutex);
  mailbox->is_closed = true;
  pthread_mutex_unlock(&mailbox->mutex);
  pthread_cond_broadcast(&mailbox->changed);
}

bool mailbox_sleep_until(Mailbox* const mailbox, const double time)
{
  pthread_mutex_lock(&mailbox->mutex);
  while (!mailbox->is_closed && clock_now() < time) {
    wait_until(mailbox, time);
  }
  const bool is_open = !mailbox->is_closed;
  pthread_mutex_unlock(&mailbox->mutex);
  return is_open;
}

bool mailbox_take(Mailbox* const mailbox, const double repeat_time)
{
  pthread_mutex_lock(&mailbox->mutex);
  mailbox->is_reader_busy = false;
  pthread_cond_broadcast(&mailbox->changed);
  while (!mailbox->is_closed && !mailbox->is_waiting) {
    if (!mailbox->was_used) {
      pthread_cond_wait(&mailbox->changed, &mailbox->mutex);
    } else if (clock_now() < repeat_time) {
      wait_until(mailbox, repeat_time);
    } else {
      break;
    }
  }
  if (mailbox->is_waiting) {
    uint8_t* const spare = mailbox->taken.channels;
    mailbox->taken = mailbox->waiting;
    mailbox->waiting.channels = spare;
    mailbox->is_waiting = false;
    mailbox->is_reader_busy = true;
    mailbox->was_used = true;
  }
  const bool is_open = !mailbox->is_closed;
  pthread_mutex_unlock(&mailbox->mutex);
  return is_open;
}

bool mailbox_take_black(Mailbox* const mailbox)
{
  mailbox_take(mailbox, 0);
  pthread_mutex_lock(&mailbox->mutex);
  memcpy(mailbox->taken.channels, mailbox->black, mailbox->channel_count);
  pthread_mutex_unlock(&mailbox->mutex);
  frame_hush(&mailbox->taken.frame);
  return mailbox->was_used;
}

uint64_t mailbox_dropped_count(Mailbox* const mailbox)
{
  pthread_mutex_lock(&mailbox->mutex);
  const uint64_t count = mailbox->dropped_count;
  pthread_mutex_unlock(&mailbox->mutex);
  return count;
}
