// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_PROBLEMS_H
#define COMPANION_DESK_PROBLEMS_H

#include <jansson.h>

/// What the user should hear of, with at most one problem each.
typedef enum {
  SUBJECT_RIG,
  SUBJECT_INPUT,
  SUBJECT_OLD_STATE, ///< The state file that was there at the start.
  SUBJECT_SAVING,
  SUBJECT_PHONE,
  SUBJECT_MIDI,
  SUBJECT_COUNT,
} Subject;

/// What is wrong at present, for the page's banners. Any thread may call anything.
typedef struct Problems Problems;

/// Returns null if memory runs out.
Problems* problems_new(void);

/// Frees the problems, which may be null.
void problems_free(Problems* problems);

/// Sets a subject's cause and remedy, and logs them if they are news.
__attribute__((format(printf, 3, 4))) void problems_set(Problems* problems, Subject subject,
                                                        const char* format, ...);

void problems_clear(Problems* problems, Subject subject);

/// Returns a list with the `subject` and the `text` of each.
json_t* problems_describe(Problems* problems);

#endif
