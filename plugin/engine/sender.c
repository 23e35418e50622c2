// SPDX-License-Identifier: ISC

#include "plugin/engine/sender.h"

#include "plugin/engine/frame_queue.h"
#include "plugin/engine/inquiry.h"
#include "plugin/engine/pacer.h"
#include "wire/frame_osc.h"
#include "wire/frame_values.h"

#include <errno.h>
#include <netinet/in.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum {
  // Waking a thread takes a system call, which the audio thread may not make, so this one polls.
  BUSY_POLL_NS = 3000000,  // A third of a frame.
  IDLE_POLL_NS = 50000000, // While the host is stopped, or sending is off.
  POLLS_UNTIL_IDLE = 200,  // Longer than a live host leaves the queue empty.

  // A host that locks its memory would pay for all of the usual 8 MB, in every instance.
  STACK_SIZE = 256 * 1024,

  NS_PER_SECOND = 1000000000,
};

struct Sender {
  double rate_hz;

  // From the audio thread.
  FrameQueue frames;
  _Atomic uint64_t position; // Of the newest frame, queued or not.
  atomic_uint port;

  // From the thread that starts and stops this one.
  pthread_t thread;
  pthread_mutex_t mutex;
  pthread_cond_t stopped;
  bool running;

  Inquiry inquiry; // To the audio thread.

  // The thread's own.
  Pacer pacer;
  int socket;
  unsigned connected_port;
  unsigned lit_port; // Where a goodbye is owed.
  uint32_t sequence;
  FrameMessage message; // The last one sent.
};

// A connected socket takes answers from that port alone, and learns when nothing listens there.
static bool connect_socket(Sender* const sender)
{
  if (sender->socket < 0) {
    sender->socket = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    sender->connected_port = SENDER_NO_PORT;
  }
  const struct sockaddr_in address = {
      .sin_family = AF_INET,
      .sin_port = htons((uint16_t)sender->lit_port),
      .sin_addr = {htonl(INADDR_LOOPBACK)},
  };
  if (sender->socket >= 0 && sender->connected_port != sender->lit_port &&
      !connect(sender->socket, (const void*)&address, sizeof address)) {
    sender->connected_port = sender->lit_port;
  }
  return sender->connected_port == sender->lit_port;
}

static void send_message(Sender* const sender)
{
  // Numbering messages rather than frames keeps them in order across goodbyes and restarts.
  sender->message.frame.sequence = sender->sequence++;
  sender->message.wants_status = sender->inquiry.has_question;
  sender->inquiry.has_question = false;
  uint8_t packet[FRAME_OSC_SIZE];
  frame_osc_encode(&sender->message, packet);

  // A refusal is that of the message before, and keeps this one from leaving. There is nothing to
  // do about other failures but to send the next frame.
  if (connect_socket(sender) && send(sender->socket, packet, sizeof packet, 0) < 0 &&
      errno == ECONNREFUSED) {
    sender->inquiry.was_refused = true;
    send(sender->socket, packet, sizeof packet, 0);
  }
}

static void say_goodbye(Sender* const sender)
{
  if (sender->lit_port == SENDER_NO_PORT) {
    return;
  }
  sender->inquiry.has_question = false; // Nobody would read the answer.
  sender->message.goodbye = true;
  frame_dim(&sender->message.frame, 0);
  send_message(sender);
  sender->lit_port = SENDER_NO_PORT;
}

static void send_frame(Sender* const sender, const ChordlightFrame* const frame,
                       const unsigned port)
{
  if (frame->source_id != sender->message.frame.source_id) {
    say_goodbye(sender);
  }
  sender->lit_port = port;
  sender->message.goodbye = false;
  sender->message.frame = *frame;
  send_message(sender);
}

static double seconds_at(const Sender* const sender, const uint64_t position)
{
  return (double)position / sender->rate_hz;
}

static double clock_seconds(void)
{
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / NS_PER_SECOND;
}

static void update_pacer(Sender* const sender)
{
  const ChordlightFrame* const oldest = frame_queue_peek(&sender->frames);
  const uint64_t newest = atomic_load(&sender->position);
  pacer_update(&sender->pacer, clock_seconds(),
               seconds_at(sender, oldest ? oldest->position : newest), seconds_at(sender, newest));
}

// Sends the frames that are due, or drops them if the host is not live. Returns whether any came.
static bool forward_frames(Sender* const sender)
{
  const bool has_frames = frame_queue_peek(&sender->frames);
  update_pacer(sender);
  const unsigned port = sender->pacer.is_live ? atomic_load(&sender->port) : SENDER_NO_PORT;
  if (port != sender->lit_port) {
    say_goodbye(sender);
  }
  if (sender->lit_port == SENDER_NO_PORT) {
    inquiry_rest(&sender->inquiry);
  } else {
    inquiry_follow(&sender->inquiry, sender->socket, clock_seconds());
  }
  for (const ChordlightFrame* frame = frame_queue_peek(&sender->frames);
       frame && seconds_at(sender, frame->position) <= sender->pacer.playhead;
       frame = frame_queue_peek(&sender->frames)) {
    if (port != SENDER_NO_PORT) {
      send_frame(sender, frame, port);
    }
    frame_queue_pop(&sender->frames);
  }
  return has_frames;
}

// Sleeps for less than a second, or until stopped. Returns whether to go on.
static bool rest(Sender* const sender, const long duration_ns)
{
  struct timespec until;
  clock_gettime(CLOCK_MONOTONIC, &until);
  until.tv_nsec += duration_ns;
  until.tv_sec += until.tv_nsec / NS_PER_SECOND;
  until.tv_nsec %= NS_PER_SECOND;

  pthread_mutex_lock(&sender->mutex);
  if (sender->running) {
    pthread_cond_timedwait(&sender->stopped, &sender->mutex, &until);
  }
  const bool running = sender->running;
  pthread_mutex_unlock(&sender->mutex);
  return running;
}

static void* send_frames(void* const argument)
{
  Sender* const sender = argument;
  pthread_setname_np(pthread_self(), "chordlight");

  int polls_left = POLLS_UNTIL_IDLE;
  while (rest(sender, polls_left ? BUSY_POLL_NS : IDLE_POLL_NS)) {
    if (forward_frames(sender)) {
      polls_left = POLLS_UNTIL_IDLE;
    } else if (polls_left) {
      --polls_left;
    }
  }

  say_goodbye(sender);
  inquiry_rest(&sender->inquiry);
  if (sender->socket >= 0) {
    close(sender->socket);
    sender->socket = -1;
  }
  return NULL;
}

static uint32_t random_token(const Sender* const sender)
{
  uint32_t token = 0;
  if (getrandom(&token, sizeof token, GRND_NONBLOCK) == sizeof token) {
    return token;
  }
  struct timespec now; // Just after booting, or in a sandbox.
  clock_gettime(CLOCK_REALTIME, &now);
  return (uint32_t)now.tv_nsec ^ (uint32_t)(uintptr_t)sender;
}

Sender* sender_new(const double rate_hz)
{
  Sender* const sender = calloc(1, sizeof(Sender));
  if (!sender) {
    return NULL;
  }
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(&sender->stopped, &attributes);
  pthread_condattr_destroy(&attributes);
  pthread_mutex_init(&sender->mutex, NULL);

  sender->rate_hz = rate_hz;
  inquiry_init(&sender->inquiry);
  sender->socket = -1;
  sender->message.token = random_token(sender);
  return sender;
}

void sender_free(Sender* const sender)
{
  if (sender) {
    sender_stop(sender);
    pthread_cond_destroy(&sender->stopped);
    pthread_mutex_destroy(&sender->mutex);
    free(sender);
  }
}

// Makes a small thread of ordinary priority, even if the caller's is real-time.
static bool create_thread(Sender* const sender)
{
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_SIZE);
  pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attributes, SCHED_OTHER);
  const int error = pthread_create(&sender->thread, &attributes, send_frames, sender);
  pthread_attr_destroy(&attributes);

  // A sandbox may forbid choosing a policy, and a host's thread-local data may need more stack.
  return !error || !pthread_create(&sender->thread, NULL, send_frames, sender);
}

void sender_start(Sender* const sender)
{
  sender_stop(sender);
  frame_queue_init(&sender->frames);
  atomic_store(&sender->position, 0);
  sender->pacer = (Pacer){0};

  // The thread inherits the mask, and so leaves all signals to the host.
  sigset_t all_signals;
  sigset_t host_signals;
  sigfillset(&all_signals);
  pthread_sigmask(SIG_SETMASK, &all_signals, &host_signals);
  pthread_mutex_lock(&sender->mutex);
  sender->running = create_thread(sender);
  pthread_mutex_unlock(&sender->mutex);
  pthread_sigmask(SIG_SETMASK, &host_signals, NULL);
}

void sender_stop(Sender* const sender)
{
  if (!sender->running) {
    return;
  }
  pthread_mutex_lock(&sender->mutex);
  sender->running = false;
  pthread_cond_signal(&sender->stopped);
  pthread_mutex_unlock(&sender->mutex);
  pthread_join(sender->thread, NULL);
}

void sender_set_port(Sender* const sender, const uint16_t port)
{
  atomic_store_explicit(&sender->port, port, memory_order_relaxed);
}

void sender_post(Sender* const sender, const ChordlightFrame* const frame)
{
  atomic_store_explicit(&sender->position, frame->position, memory_order_relaxed);
  if (atomic_load_explicit(&sender->port, memory_order_relaxed) != SENDER_NO_PORT) {
    frame_queue_push(&sender->frames, frame); // Only a render fills the queue.
  }
}

const ContactReport* sender_report(Sender* const sender)
{
  return inquiry_report(&sender->inquiry);
}
