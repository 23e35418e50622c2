// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_DRAFT_H
#define COMPANION_RIG_FILE_DRAFT_H

#include "companion/rig/file/settings.h"

/// A fixture that is read from its section, but has no place in an output's channels yet.
typedef struct {
  const Section* section;
  Target target;
  Settings settings;
  size_t device_pixel_count; ///< If the fixture is a segment of a device whose URL says, or 0.
} FixtureDraft;

enum {
  DRAFT_DEFAULT_PIXEL_COUNT = 60
}; ///< For a bare URL: a metre of the commonest strip.

/// Finds the kind of fixture that a word names.
bool draft_find_kind(const char* word, FixtureKind* kind);

/// Tells from a URL's protocol and options which kind of fixture it describes.
bool draft_kind_of_target(const Target* target, FixtureKind* kind, Error* error);

/// Returns whether a fixture's section or its URL gives a key.
bool draft_has_key(const FixtureDraft* draft, const char* key);

/// Reads `draft->section` and the options in `draft->target` over the defaults in
/// `draft->settings`. Even on failure, the caller owns the fixture's profile, map and limits.
bool draft_read(FixtureDraft* draft, FixtureKind kind, Error* error);

#endif
