// SPDX-License-Identifier: ISC

// A fixture's pixels, made few enough to send to a phone many times a second.

#ifndef COMPANION_CONSOLE_THUMBNAIL_H
#define COMPANION_CONSOLE_THUMBNAIL_H

#include "companion/look/layout.h"

#include <chordlight/colour.h>

#include <jansson.h>

/// Returns a layout of the same proportions with at most `max_pixels`, which is at least 1.
Layout thumbnail_layout(Layout layout, size_t max_pixels);

/// Returns "rrggbb" for each pixel of `small`, for the caller to free, or null. Each is the
/// brightest of those that it stands for, so that a single lit pixel is never lost.
char* thumbnail_hex(Layout layout, const ChordlightRgb* pixels, Layout small);

/// Returns both as a picture of the API, or null.
json_t* thumbnail_describe(Layout layout, const ChordlightRgb* pixels, size_t max_pixels);

#endif
