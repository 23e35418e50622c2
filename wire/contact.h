// SPDX-License-Identifier: ISC

#ifndef WIRE_CONTACT_H
#define WIRE_CONTACT_H

#include "wire/status_osc.h"

/// What has become of an instance's frames.
typedef enum {
  CONTACT_NOT_SENDING,
  CONTACT_REFUSED,    ///< Nothing listens on the port.
  CONTACT_UNANSWERED, ///< Something does, such as a companion of the first release.
  CONTACT_ANSWERED,
} Contact;

/// What the sender's thread has learnt, on its way to the window.
typedef struct {
  Contact contact;
  uint32_t answer_size;
  uint8_t answer[STATUS_OSC_MAX_SIZE]; ///< As it came, for the window to read.
} ContactReport;

#endif
