// SPDX-License-Identifier: ISC

#ifndef COMPANION_BASE_COPY_H
#define COMPANION_BASE_COPY_H

#include <stdbool.h>

/// Copies all that is left to read from one descriptor to another. On failure, errno says why.
bool copy_rest(int from, int to);

#endif
