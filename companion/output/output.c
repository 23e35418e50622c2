// SPDX-License-Identifier: ISC

#include "companion/output/output.h"

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/output/capacity.h"
#include "companion/output/link.h"
#include "companion/output/mailbox.h"
#include "companion/output/monitor.h"
#include "companion/output/sender_id.h"

#include <errno.h>
#include <math.h>
#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

// Within sACN's 800 ms, and a third of the time after which WLED leaves live mode.
static const double keep_alive_seconds = 0.75;

static const double announce_seconds = 10; // E1.31's interval for universe discovery.

static const double flush_slice_seconds = 0.05; // Between looks at whether the device has failed.
static const double retry_seconds = 0.5;
static const double proof_seconds = 1; // A server that accepts and hangs up is not back.
static const double goodbye_seconds = 0.5;
static const double last_wait_seconds = 0.1; // For the thread to notice that its time is over.

// The last frame must not be missed, so it is repeated, and each comes alone: datagrams get lost,
// boards drop bytes, and OLA ignores a TCP message that arrives together with the one before it.
enum {
  GOODBYE_REPEATS = 3
};
static const double goodbye_gap_seconds = 0.02;

struct Output {
  Target target;
  const Transport* transport;
  uint8_t sender_id[SENDER_ID_SIZE];
  uint32_t token;
  Mailbox mailbox;
  Monitor monitor;

  pthread_t thread;
  sem_t finished;
  atomic_bool is_in_transport; // Only there can the thread hang.
  atomic_int owner_count;      // The caller and the thread. The last to let go frees the output.

  // The thread's own.
  Link link;
  uint64_t message_count;
  double open_time;   // The earliest for the next attempt to open the link.
  double send_time;   // The earliest that the fps option allows for the next frame.
  double repeat_time; // When a keep-alive is due.
  double announce_time;
};

static void destroy(Output* const output)
{
  sem_destroy(&output->finished);
  monitor_destroy(&output->monitor);
  mailbox_destroy(&output->mailbox);
  free(output);
}

static void let_go(Output* const output)
{
  if (atomic_fetch_sub(&output->owner_count, 1) == 1) {
    destroy(output);
  }
}

static bool open_link(Output* const output, Error* const error)
{
  output->is_in_transport = true;
  const bool is_open = output->transport->open(&output->link, error);
  output->is_in_transport = false;
  output->open_time = clock_now() + retry_seconds;
  output->repeat_time = 0;
  output->announce_time = 0;
  if (is_open) {
    monitor_opened(&output->monitor);
  }
  return is_open;
}

static void close_link(Output* const output)
{
  if (output->link.fd >= 0) {
    output->is_in_transport = true;
    output->transport->close(&output->link);
    output->is_in_transport = false;
  }
}

/// Acts on what a transport said, and returns whether all is fine.
static bool heed(Output* const output, const LinkStatus status, const Error* const problem)
{
  if (status != LINK_FINE && !link_is_stopping(&output->link)) {
    monitor_failed(&output->monitor, problem);
  }
  if (status == LINK_BROKEN) {
    close_link(output);
  }
  return status == LINK_FINE;
}

/// Returns whether the link is ready for another frame.
static bool drain(Output* const output)
{
  if (output->link.fd < 0 || !output->transport->drain) {
    return output->link.fd >= 0;
  }
  Error problem;
  output->is_in_transport = true;
  const LinkStatus status = output->transport->drain(&output->link, &problem);
  output->is_in_transport = false;
  return heed(output, status, &problem);
}

static void send_taken(Output* const output, const bool is_termination)
{
  const Submission* const submission = &output->mailbox.taken;
  const Message message = {
      .target = &output->target,
      .shape = output->link.shape,
      .frame = &submission->frame,
      .sender_id = output->sender_id,
      .token = output->token,
      .number = output->message_count++,
      .is_termination = is_termination,
      .is_announcement = clock_now() >= output->announce_time && !link_is_stopping(&output->link),
  };
  if (message.is_announcement) {
    output->announce_time = clock_now() + announce_seconds;
  }
  Error problem;
  output->is_in_transport = true;
  const LinkStatus status =
      output->transport->send(&output->link, &message, submission->channels, &problem);
  output->is_in_transport = false;
  if (heed(output, status, &problem)) {
    monitor_sent(&output->monitor, output->link.proof_seconds);
  }
}

static void schedule_next(Output* const output)
{
  const double now = clock_now();
  output->repeat_time = output->target.protocol->is_raw_dmx ? now : now + keep_alive_seconds;
  if (output->target.max_fps) {
    // Half a period of slack keeps a caller at just this rate from being delayed by its jitter.
    const double period = 1.0 / output->target.max_fps;
    output->send_time = fmax(output->send_time + period, now + period / 2);
  }
}

/// Returns whether a slow line would have to be cut off in the middle of one more frame.
static bool is_out_of_time(const Output* const output)
{
  const double frame_seconds = serial_frame_seconds(&output->target, output->link.shape);
  return frame_seconds > 0 && clock_now() + frame_seconds > output->link.give_up_time;
}

/// Returns whether a frame has come since a release.
static bool is_called_back(Output* const output)
{
  return !link_is_stopping(&output->link) && !mailbox_is_released(&output->mailbox);
}

/// Black comes first, since some receivers hold their last look when a stream is terminated.
/// Returns whether it has all left.
static bool send_last(Output* const output)
{
  const int count =
      output->target.protocol->has_termination ? 2 * GOODBYE_REPEATS : GOODBYE_REPEATS;
  for (int i = 0; i < count; ++i) {
    if (!drain(output)) {
      return false;
    }
    link_sleep_until(&output->link, clock_now() + goodbye_gap_seconds);
    if (is_called_back(output)) {
      return false;
    }
    if (i > 0 && is_out_of_time(output)) {
      break;
    }
    send_taken(output, i >= GOODBYE_REPEATS);
  }
  return drain(output);
}

/// Takes one step toward sending the next frame.
static void serve(Output* const output)
{
  Mailbox* const mailbox = &output->mailbox;
  if (output->link.fd < 0) {
    Error problem;
    if (mailbox_sleep_until(mailbox, output->open_time) && !open_link(output, &problem)) {
      heed(output, LINK_BROKEN, &problem);
    }
  } else if (drain(output) && mailbox_sleep_until(mailbox, output->send_time) &&
             mailbox_take(mailbox, output->repeat_time)) {
    schedule_next(output);
    if (!mailbox->taken.is_release) {
      send_taken(output, false);
    } else if (send_last(output)) {
      mailbox_rest(mailbox);
    }
  }
}

static void say_goodbye(Output* const output)
{
  if (!mailbox_take_black(&output->mailbox)) {
    return;
  }
  if (output->link.fd < 0) {
    Error ignored; // A device that was lost may be back, still showing its last frame.
    open_link(output, &ignored);
  }
  if (output->link.is_booting && !output->message_count) {
    log_line("%s was sent nothing, as the board had no time to start; run for longer, or lower "
             "boot_ms=",
             output->target.name);
    return;
  }
  output->link.is_booting = false; // It has been lit, and there is no time to wait.

  send_last(output);
}

static void* run(void* const argument)
{
  Output* const output = argument;
  while (!link_is_stopping(&output->link)) {
    serve(output);
  }
  say_goodbye(output);
  close_link(output);
  sem_post(&output->finished);
  let_go(output);
  return NULL;
}

/// The thread blocks every signal: they are the main thread's to handle.
static bool start_thread(Output* const output, Error* const error)
{
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  const int code = pthread_create(&output->thread, NULL, run, output);
  pthread_sigmask(SIG_SETMASK, &previous, NULL);
  return !code || error_set(error, "cannot start a thread (%s); use fewer outputs", strerror(code));
}

static Output* create(const Target* const target, const OutputShape shape)
{
  Output* const output = calloc(1, sizeof *output);
  if (!output) {
    return NULL;
  }
  output->target = *target;
  output->transport = target->protocol->transport;
  output->owner_count = 2;
  output->link.target = &output->target;
  output->link.shape = shape;
  output->link.fd = -1;
  output->link.give_up_time = INFINITY;
  output->link.proof_seconds = proof_seconds;
  sender_id_make(target, output->sender_id);
  output->token = sender_id_token();
  sem_init(&output->finished, 0, 0);
  monitor_init(&output->monitor, output->target.name);
  if (!mailbox_init(&output->mailbox, shape.channel_count)) {
    destroy(output);
    return NULL;
  }
  return output;
}

Output* output_open(const Target* const target, const OutputShape shape, const OutputStart start,
                    Error* const error)
{
  if (!target_check_shape(target, shape, error)) {
    error_locate(error, "%s", target->name);
    return NULL;
  }
  Output* const output = create(target, shape);
  if (!output) {
    error_set(error, "%s: out of memory", target->name);
    return NULL;
  }
  if ((start == OUTPUT_REQUIRE_DEVICE && !open_link(output, error)) ||
      !start_thread(output, error)) {
    error_locate(error, "%s", target->name);
    close_link(output);
    destroy(output);
    return NULL;
  }
  Error warning;
  if (target_has_warning(target, shape, &warning)) {
    log_line("%s", warning.text);
  }
  return output;
}

void output_set_black(Output* const output, const uint8_t* const channels)
{
  mailbox_set_black(&output->mailbox, channels);
}

void output_submit(Output* const output, const uint8_t* const channels,
                   const ChordlightFrame* const frame)
{
  mailbox_put(&output->mailbox, channels, frame);
}

void output_release(Output* const output)
{
  mailbox_put_release(&output->mailbox);
}

void output_flush(Output* const output, const double max_seconds)
{
  const bool is_first = !monitor_health(&output->monitor).frames_sent;
  if (!is_first && isfinite(target_max_fps(&output->target, output->link.shape))) {
    return;
  }
  const double boot_seconds = is_first ? output->target.boot_ms / 1000.0 : 0;
  const double deadline = clock_now() + boot_seconds + max_seconds;
  bool is_sent = false;
  while (!is_sent && clock_now() < deadline &&
         monitor_health(&output->monitor).state != OUTPUT_DOWN) {
    is_sent =
        mailbox_await_reader(&output->mailbox, fmin(deadline, clock_now() + flush_slice_seconds));
  }
}

uint32_t output_token(const Output* const output)
{
  return output->token;
}

OutputHealth output_health(Output* const output)
{
  OutputHealth health = monitor_health(&output->monitor);
  if (mailbox_is_released(&output->mailbox)) {
    health.state = OUTPUT_RELEASED;
    health.problem = (Error){""};
  }
  health.frames_dropped = mailbox_dropped_count(&output->mailbox);
  return health;
}

void output_stop(Output* const output)
{
  if (!link_is_stopping(&output->link)) {
    const double frame_seconds = serial_frame_seconds(&output->target, output->link.shape);
    output->link.give_up_time = clock_now() + goodbye_seconds + 2 * frame_seconds;
    mailbox_close(&output->mailbox);
  }
}

/// A name look-up or a driver cannot be interrupted, and then the thread is left to clean up.
/// Anywhere else, it is late only because the machine is busy, and may still have black to send.
static bool await_thread(Output* const output)
{
  struct timespec deadline = clock_timespec(output->link.give_up_time + last_wait_seconds);
  while (sem_clockwait(&output->finished, CLOCK_MONOTONIC, &deadline)) {
    if (errno == EINTR) {
      continue;
    }
    if (output->is_in_transport) {
      return false;
    }
    deadline = clock_timespec(clock_now() + last_wait_seconds);
  }
  return true;
}

void output_close(Output* const output)
{
  if (!output) {
    return;
  }
  output_stop(output);

  if (!await_thread(output)) {
    pthread_detach(output->thread);
  } else {
    pthread_join(output->thread, NULL);
  }
  let_go(output);
}
