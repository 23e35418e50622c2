// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_SENDER_ID_H
#define COMPANION_OUTPUT_SENDER_ID_H

#include "companion/output/protocol.h"

/// Makes a UUID that is the same whenever this machine sends to this target, and differs otherwise.
/// An sACN receiver then takes a restarted show for the old source, not for a rival.
void sender_id_make(const Target* target, uint8_t id[SENDER_ID_SIZE]);

/// Returns a number that differs from each output and each run to the next.
uint32_t sender_id_token(void);

#endif
