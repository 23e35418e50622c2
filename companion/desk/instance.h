// SPDX-License-Identifier: ISC

// Keeps to one console for each home, and leads a second start to the first.

#ifndef COMPANION_DESK_INSTANCE_H
#define COMPANION_DESK_INSTANCE_H

#include "companion/desk/home.h"

#include <stddef.h>

typedef enum {
  INSTANCE_FAILED,
  INSTANCE_FIRST, ///< This process has the state folder to itself until it ends, however it ends.
  INSTANCE_OTHER, ///< Another serves its page at the URL.
} Instance;

/// Finds out which this is. It waits for a console that is just starting or ending.
Instance instance_claim(const Home* home, char* url, size_t url_size, Error* error);

/// Tells later starts where the page is. Null makes them wait for this process to end.
void instance_publish(const Home* home, const char* url);

#endif
