// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_LOG_H
#define COMPANION_BASE_LOG_H

/// Prints "chordlight: " and one line on standard error, from any thread but an audio thread.
/// It never waits for a paused terminal or a full pipe, which would hold the lights as they are.
/// Those get the line later, or lose it if too many have piled up.
__attribute__((format(printf, 1, 2))) void log_line(const char* format, ...);

/// Likewise prints a command's last word, but waits for as long as that takes.
__attribute__((format(printf, 1, 2))) void log_failure(const char* format, ...);

#endif
