// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_CAPACITY_H
#define COMPANION_OUTPUT_CAPACITY_H

#include "companion/base/error.h"
#include "companion/output/target.h"

/// Checks that the protocol can carry frames of this shape. output_open() does so too.
bool target_check_shape(const Target* target, OutputShape shape, Error* error);

/// Returns how many of a frame's bytes go into each universe of a PAYLOAD_DMX target. Unless the
/// URL says otherwise, that is 512, or 510 for RGB so that no pixel straddles two.
size_t target_universe_size(const Target* target, OutputShape shape);

/// Returns the most frames a second that the line and the `fps` option let through, or infinity.
double target_max_fps(const Target* target, OutputShape shape);

/// Returns true and says what would help if the baud rate is too low for smooth light, or if common
/// receivers cannot show frames of this shape. output_open() logs this.
bool target_has_warning(const Target* target, OutputShape shape, Error* warning);

#endif
