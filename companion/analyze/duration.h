// SPDX-License-Identifier: ISC

#ifndef COMPANION_ANALYZE_DURATION_H
#define COMPANION_ANALYZE_DURATION_H

/// A time as people write it.
typedef struct {
  char text[32];
} Duration;

/// Returns "3:05" or "1:03:05", with up to four decimals of a second.
Duration duration_text(double seconds, int decimals);

#endif
