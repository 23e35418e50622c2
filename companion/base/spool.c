// SPDX-License-Identifier: ISC

#include "companion/base/spool.h"

#include "companion/base/clock.h"
#include "companion/base/wait.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct Spool {
  int descriptor;
  size_t capacity;
  pthread_t thread;

  pthread_mutex_t mutex; ///< Guards all below, and is never held during a write.
  pthread_cond_t changed;
  bool is_writing;
  bool is_closed;
  bool is_abandoned; ///< It was closed during a write, and the thread is to free it.
  size_t queued_length;
  char text[]; ///< The queue, and then as much again for the text that is being written.
};

static void destroy(Spool* const spool)
{
  pthread_cond_destroy(&spool->changed);
  pthread_mutex_destroy(&spool->mutex);
  free(spool);
}

static void write_all(const int descriptor, const char* const text, const size_t length)
{
  for (size_t done = 0; done < length;) {
    const ssize_t count = write(descriptor, text + done, length - done);
    if (count > 0) {
      done += (size_t)count;
    } else if (!count || errno != EAGAIN || !wait_for_descriptor(descriptor, POLLOUT, INFINITY)) {
      return;
    }
  }
}

static void* run(void* const context)
{
  Spool* const spool = context;
  char* const taken = spool->text + spool->capacity;
  pthread_mutex_lock(&spool->mutex);
  while (!spool->is_closed) {
    const size_t length = spool->queued_length;
    if (!length) {
      pthread_cond_wait(&spool->changed, &spool->mutex);
      continue;
    }
    memcpy(taken, spool->text, length);
    spool->queued_length = 0;
    spool->is_writing = true;
    pthread_mutex_unlock(&spool->mutex);
    write_all(spool->descriptor, taken, length);
    pthread_mutex_lock(&spool->mutex);
    spool->is_writing = false;
    pthread_cond_broadcast(&spool->changed);
  }
  const bool is_abandoned = spool->is_abandoned;
  pthread_mutex_unlock(&spool->mutex);
  if (is_abandoned) {
    destroy(spool);
  }
  return NULL;
}

Spool* spool_new(const int descriptor, const size_t capacity)
{
  Spool* const spool = malloc(sizeof(Spool) + 2 * capacity);
  if (!spool) {
    return NULL;
  }
  *spool = (Spool){
      .descriptor = descriptor,
      .capacity = capacity,
      .mutex = PTHREAD_MUTEX_INITIALIZER,
      .changed = PTHREAD_COND_INITIALIZER,
  };

  // The thread blocks every signal, so its writes raise neither SIGPIPE nor SIGTTOU.
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  const bool has_thread = !pthread_create(&spool->thread, NULL, run, spool);
  pthread_sigmask(SIG_SETMASK, &previous, NULL);
  if (!has_thread) {
    destroy(spool);
    return NULL;
  }
  return spool;
}

void spool_free(Spool* const spool)
{
  if (!spool) {
    return;
  }
  pthread_mutex_lock(&spool->mutex);
  const pthread_t thread = spool->thread;
  const bool is_writing = spool->is_writing;
  spool->is_closed = true;
  spool->is_abandoned = is_writing;
  pthread_cond_broadcast(&spool->changed);
  pthread_mutex_unlock(&spool->mutex);

  if (is_writing) {
    pthread_detach(thread);
  } else {
    pthread_join(thread, NULL);
    destroy(spool);
  }
}

bool spool_put(Spool* const spool, const char* const text, const size_t length)
{
  pthread_mutex_lock(&spool->mutex);
  const bool fits = length <= spool->capacity - spool->queued_length;
  if (fits) {
    memcpy(spool->text + spool->queued_length, text, length);
    spool->queued_length += length;
    pthread_cond_broadcast(&spool->changed);
  }
  pthread_mutex_unlock(&spool->mutex);
  return fits;
}

bool spool_has_backlog(Spool* const spool)
{
  pthread_mutex_lock(&spool->mutex);
  const bool has_backlog = spool->queued_length > 0;
  pthread_mutex_unlock(&spool->mutex);
  return has_backlog;
}

static bool is_busy(const Spool* const spool)
{
  return spool->is_writing || spool->queued_length;
}

bool spool_flush(Spool* const spool, const double seconds)
{
  const double deadline = clock_now() + seconds;
  const struct timespec until = clock_timespec(deadline);
  pthread_mutex_lock(&spool->mutex);
  while (is_busy(spool) && clock_now() < deadline) {
    pthread_cond_clockwait(&spool->changed, &spool->mutex, CLOCK_MONOTONIC, &until);
  }
  const bool is_written = !is_busy(spool);
  pthread_mutex_unlock(&spool->mutex);
  return is_written;
}
