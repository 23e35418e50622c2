// SPDX-License-Identifier: ISC

#ifndef COMPANION_HOST_BUNDLE_PATH_H
#define COMPANION_HOST_BUNDLE_PATH_H

#include <limits.h>
#include <stdbool.h>

/// Looks for the LV2 bundle that belongs to this program. The path that it gives ends in a slash.
bool bundle_path_find(char path[PATH_MAX]);

/**
   Writes where the folder `target` is now, given that the folder `origin` has moved to `moved`.

   All are absolute and end in no slash. Returns false if the path would be too long.
*/
bool bundle_path_follow(char path[PATH_MAX], const char* target, const char* origin,
                        const char* moved);

#endif
