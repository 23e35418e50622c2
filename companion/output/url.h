// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_URL_H
#define COMPANION_OUTPUT_URL_H

#include "companion/base/error.h"
#include "companion/output/target.h"

/// Reads a URL without touching the network or the device. Errors start with the URL.
///
/// `extra_keys` is null, or a null-terminated list of further options to accept, such as "look".
/// They end up in `extras`, and take part in the suggestion for a mistyped option.
bool target_parse(const char* url, const char* const* extra_keys, Target* target, Error* error);

/// Returns whether an output that is open for one target would serve the other as it is.
/// The pixel count and the extras do not count.
bool target_equal(const Target* a, const Target* b);

/// Returns the protocol's name as people write it, such as "Art-Net".
const char* target_protocol_name(const Target* target);

/// Sets the error for a bare host or device, with the URL that is likely meant. Returns false.
bool target_explain_missing_protocol(const char* place, Error* error);

#endif
