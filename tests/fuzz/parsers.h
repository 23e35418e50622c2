// SPDX-License-Identifier: ISC

// Every parser of our own, fed with any bytes. None opens a file or a device, or sends anything.

#ifndef TESTS_FUZZ_PARSERS_H
#define TESTS_FUZZ_PARSERS_H

#include "companion/base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
  const char* name; ///< Also that of its folder in corpus/.

  /// Returns whether the input was accepted, and aborts if a promise of the parser is broken.
  bool (*take)(const uint8_t* bytes, size_t size);
} Parser;

extern const Parser parsers[];
extern const size_t parser_count;

#define REQUIRE(promise) require(promise, #promise)

void require(bool is_kept, const char* promise);

/// Requires an error to say something, and returns false.
bool refused(const Error* error);

/// Returns the bytes as a string, for free().
char* string_of(const uint8_t* bytes, size_t size);

bool take_api_request(const uint8_t* bytes, size_t size);
bool take_arguments(const uint8_t* bytes, size_t size);
bool take_atom_frame(const uint8_t* bytes, size_t size);
bool take_audio(const uint8_t* bytes, size_t size);
bool take_definition(const uint8_t* bytes, size_t size);
bool take_m3u(const uint8_t* bytes, size_t size);
bool take_map(const uint8_t* bytes, size_t size);
bool take_osc_control(const uint8_t* bytes, size_t size);
bool take_osc_frame(const uint8_t* bytes, size_t size);
bool take_osc_status(const uint8_t* bytes, size_t size);
bool take_reply(const uint8_t* bytes, size_t size);
bool take_rig(const uint8_t* bytes, size_t size);
bool take_rig_edit(const uint8_t* bytes, size_t size);
bool take_state(const uint8_t* bytes, size_t size);
bool take_target(const uint8_t* bytes, size_t size);

#endif
