// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_TRANSPORT_H
#define COMPANION_OUTPUT_TRANSPORT_H

#include "companion/output/protocol.h"

#include <stdatomic.h>

typedef enum {
  LINK_FINE,
  LINK_AILING, ///< The device is slow or seems absent, but the link is worth keeping.
  LINK_BROKEN, ///< The link must be closed and opened again.
} LinkStatus;

/// The way to one device. Only its output's thread uses it, but for `give_up_time`.
typedef struct {
  const Target* target;
  OutputShape shape;
  int fd;                      ///< -1 while closed.
  _Atomic double give_up_time; ///< When every wait ends. Infinity until the output is stopped.
  double proof_seconds;        ///< How long all must go well before the device counts as back.

  double look_up_time;    ///< UDP: when the host's name was last looked up.
  double port_check_time; ///< UDP: when to look again for a listener on the source port,
  bool has_listener;      ///< and whether there was one.
  Error notice;           ///< UDP: what was last logged about the way that the packets take.

  double free_time; ///< Serial: when the line can take the next frame.
  bool is_booting;  ///< Serial: the board may be in its bootloader, and must be left alone.

  uint8_t* bytes;    ///< TCP and serial: the frame that is on its way.
  size_t byte_count; ///< Its size,
  size_t bytes_sent; ///< and how much of it the system has taken.
} Link;

/// The errors that these set are the cause and the remedy, without the target's name.
struct Transport {
  /// Sets the link's descriptor. It may take as long as a name look-up does.
  bool (*open)(Link* link, Error* error);

  /// Waits a while for the last frame to leave, so that frames never queue up. Null for datagrams.
  LinkStatus (*drain)(Link* link, Error* error);

  /// Sends a message, or starts to.
  LinkStatus (*send)(Link* link, const Message* message, const uint8_t* channels, Error* error);

  void (*close)(Link* link);
};

extern const Transport udp_transport;
extern const Transport tcp_transport;
extern const Transport serial_transport;

/// Returns how long a frame's bits take at the target's baud rate, or 0 where that has no say.
double serial_wire_seconds(const Target* target, OutputShape shape);

/// Returns that time plus the rest that the device needs after a frame.
double serial_frame_seconds(const Target* target, OutputShape shape);

#endif
