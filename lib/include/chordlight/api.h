// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_API_H
#define CHORDLIGHT_API_H

/// Marks what the shared library exports. A static copy, as in the plugins, exports nothing.
#ifdef CHORDLIGHT_STATIC
#define CHORDLIGHT_VISIBLE
#else
#define CHORDLIGHT_VISIBLE __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
#define CHORDLIGHT_API extern "C" CHORDLIGHT_VISIBLE
#else
#define CHORDLIGHT_API CHORDLIGHT_VISIBLE
#endif

#endif
