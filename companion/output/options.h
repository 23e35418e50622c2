// SPDX-License-Identifier: ISC

#ifndef COMPANION_OUTPUT_OPTIONS_H
#define COMPANION_OUTPUT_OPTIONS_H

#include "companion/output/target.h"

/// Reads "key=value&key=value" into a target whose protocol is set. Cuts up and decodes `query`.
bool options_parse(char* query, const char* const* extra_keys, Target* target, Error* error);

/// Returns whether two targets agree in every option but the pixel count and the extras.
bool options_equal(const Target* a, const Target* b);

/// Turns each "%41" into its character, in place. Refuses control characters in either form.
bool options_decode(char* text, Error* error);

/// Reads the number of a universe in a protocol's range.
bool options_parse_universe(const char* text, const Protocol* protocol, long* universe,
                            Error* error);

#endif
