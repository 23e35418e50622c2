// SPDX-License-Identifier: ISC

#include "companion/base/clock.h"
#include "companion/base/wait.h"
#include "companion/output/link.h"

// The kernel's own termios2 takes any baud rate. It cannot be mixed with <termios.h>.
#include <asm/termbits.h>

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

// DMX asks a sender for at least 92 and 12 microseconds.
static const double break_seconds = 110e-6;
static const double mark_seconds = 16e-6;

// For the last bytes to get through USB and the chip, which a break would cut short.
static const double dmx_rest_seconds = 2e-3;

// An Arduino is deaf while it writes a WS2812 strip, at 800 kbit/s, and its sketch then throws away
// what has arrived. The margin is for the sketch's other work, and for USB's ticks of 1 ms.
static const double pause_seconds_per_channel = 10e-6;
static const double pause_margin_seconds = 2e-3;

// What Adalight sketches and WLED say when they start.
static const char greeting[] = "Ada";

// An AVR takes 65 ms to come out of a reset, so an earlier greeting is from before it.
static const double stale_greeting_seconds = 0.05;

static const double baud_tolerance = 0.04; // Beyond this, the last bit of a byte is missed.
static const double queue_poll_seconds = 1e-3;
static const double boot_slice_seconds = 0.05; // Between looks at whether the output has stopped.

double serial_wire_seconds(const Target* const target, const OutputShape shape)
{
  if (!target->baud || target->protocol->ignores_baud) {
    return 0;
  }
  Packet packet;
  protocol_sample_packet(target, shape, &packet);
  const double bits_per_byte = target->protocol->is_raw_dmx ? 11 : 10;
  return (double)packet_size(&packet) * bits_per_byte / target->baud;
}

static double pause_seconds(const Target* const target, const OutputShape shape)
{
  return target->pause
             ? (double)shape.channel_count * pause_seconds_per_channel + pause_margin_seconds
             : 0;
}

double serial_frame_seconds(const Target* const target, const OutputShape shape)
{
  const double rest =
      target->protocol->is_raw_dmx ? dmx_rest_seconds : pause_seconds(target, shape);
  return serial_wire_seconds(target, shape) + rest;
}

static bool explain(const int code, Error* const error)
{
  switch (code) {
  case ENOENT:
  case ENODEV:
  case ENXIO:
    return error_set(error,
                     "there is no such device; plug it in, or find it with `chordlight discover`");
  case EACCES:
    return error_set(
        error, "permission denied; join the device's group (usually dialout) and log in again");
  case EBUSY:
  case EWOULDBLOCK:
    return error_set(error,
                     "the device is busy; close the program or the other output that uses it");
  case ENOTTY:
    return error_set(error, "that is no serial port; find one with `chordlight discover`");
  default:
    return error_set(error, "the device is lost (%s); check its cable", strerror(code));
  }
}

static bool configure(const Link* const link, Error* const error)
{
  const Target* const target = link->target;
  struct termios2 line;
  if (ioctl(link->fd, TCGETS2, &line) || flock(link->fd, LOCK_EX | LOCK_NB)) {
    return explain(errno, error);
  }
  // Without HUPCL, closing the port does not reset a board into its start-up colours.
  line = (struct termios2){
      .c_cflag = BOTHER | CS8 | CLOCAL | CREAD | (target->protocol->is_raw_dmx ? CSTOPB : 0),
      .c_cc[VMIN] = 1,
      .c_ispeed = target->baud,
      .c_ospeed = target->baud,
  };
  if (ioctl(link->fd, TCSETS2, &line) || ioctl(link->fd, TCGETS2, &line) ||
      fabs((double)line.c_ospeed / target->baud - 1) > baud_tolerance) {
    return error_set(
        error, "the port cannot run at %u baud; choose another rate with baud=", target->baud);
  }
  if (target->protocol->is_raw_dmx) {
    const int rts = TIOCM_RTS; // Clearing it turns on the line driver, where there is one to turn.
    ioctl(link->fd, TIOCMBIC, &rts);
  }
  return true;
}

static bool serial_open(Link* const link, Error* const error)
{
  struct stat status;
  if (!stat(link->target->address, &status) && !S_ISCHR(status.st_mode)) {
    return explain(ENOTTY, error);
  }
  link->fd = open(link->target->address, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (link->fd < 0) {
    return explain(errno, error);
  }
  if (!configure(link, error)) {
    link_close(link);
    return false;
  }
  link->free_time = 0;
  link->is_booting = link->target->boot_ms > 0;
  return true;
}

/// Opening the port resets most boards, and a Mega's bootloader stays for as long as bytes come.
/// Returns false if the output is stopped first.
static bool await_boot(Link* const link)
{
  const double deadline = clock_now() + link->target->boot_ms / 1000.0;
  link_sleep_until(link, fmin(deadline, clock_now() + stale_greeting_seconds));
  ioctl(link->fd, TCFLSH, TCIFLUSH);

  char recent[sizeof greeting] = "";
  while (clock_now() < deadline && strcmp(recent, greeting) != 0) {
    if (link_is_stopping(link)) {
      return false;
    }
    if (wait_for_descriptor(link->fd, POLLIN, fmin(deadline, clock_now() + boot_slice_seconds))) {
      memmove(recent, recent + 1, strlen(greeting) - 1);
      if (read(link->fd, recent + strlen(greeting) - 1, 1) != 1) {
        break; // The device is lost, as the first write will report.
      }
    }
  }
  link->is_booting = false;
  return true;
}

static int queued_bytes(const Link* const link)
{
  int count = 0;
  ioctl(link->fd, TIOCOUTQ, &count);
  return count;
}

static LinkStatus status_of(const int code, Error* const error)
{
  if (code == EAGAIN) {
    error_set(error, "the device has stopped reading; check its firmware, or plug it in again");
    return LINK_AILING;
  }
  return !code || explain(code, error) ? LINK_FINE : LINK_BROKEN;
}

/// The system's queue does not show what waits in a USB adapter, so the clock has a say as well.
static LinkStatus serial_drain(Link* const link, Error* const error)
{
  if (link->is_booting && !await_boot(link)) {
    return status_of(EAGAIN, error);
  }
  const double deadline = fmax(clock_now(), link->free_time) + LINK_STALL_SECONDS;
  const int code = link_flush(link, deadline);
  if (code) {
    return status_of(code, error);
  }
  bool may_wait = link_sleep_until(link, link->free_time);
  double rest_time = 0; // A frame that leaves late still gets its pause.
  while (may_wait && queued_bytes(link)) {
    may_wait = clock_now() < deadline && link_sleep_until(link, clock_now() + queue_poll_seconds);
    rest_time = clock_now() + pause_seconds(link->target, link->shape);
  }
  may_wait = may_wait && link_sleep_until(link, rest_time);
  return status_of(may_wait ? 0 : EAGAIN, error);
}

static bool send_break(const Link* const link)
{
  if (ioctl(link->fd, TIOCSBRK)) {
    return false;
  }
  clock_sleep_until(clock_now() + break_seconds);
  if (ioctl(link->fd, TIOCCBRK)) {
    return false;
  }
  clock_sleep_until(clock_now() + mark_seconds);
  return true;
}

static LinkStatus serial_send(Link* const link, const Message* const message,
                              const uint8_t* const channels, Error* const error)
{
  ioctl(link->fd, TCFLSH, TCIFLUSH); // A board whose chatter is never taken may block on it.
  if (!link_queue(link, message, channels, error)) {
    return LINK_BROKEN;
  }
  if (link->target->protocol->is_raw_dmx && !send_break(link)) {
    return status_of(errno, error);
  }
  const int code = link_flush(link, clock_now());
  link->free_time = clock_now() + serial_frame_seconds(link->target, link->shape);
  return status_of(code == EAGAIN ? 0 : code, error);
}

static void serial_close(Link* const link)
{
  if (queued_bytes(link)) {
    ioctl(link->fd, TCFLSH, TCOFLUSH); // Or close() would wait half a minute for a stuck device.
  }
  link_close(link);
}

const Transport serial_transport = {
    .open = serial_open, .drain = serial_drain, .send = serial_send, .close = serial_close};
