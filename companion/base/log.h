// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_LOG_H
#define COMPANION_BASE_LOG_H

/// Prints "chordlight: " and one line on standard error, from any thread but an audio thread.
__attribute__((format(printf, 1, 2))) void log_line(const char* format, ...);

#endif
