// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_LOG_H
#define COMPANION_BASE_LOG_H

/// Prints "chordlight: " and one line on standard error, from any thread but an audio thread.
/// A paused terminal or a full pipe loses the line, as waiting would hold the lights as they are.
__attribute__((format(printf, 1, 2))) void log_line(const char* format, ...);

/// Likewise prints why the program ends, but waits for as long as that takes.
__attribute__((format(printf, 1, 2))) void log_failure(const char* format, ...);

#endif
