// SPDX-License-Identifier: ISC

#ifndef LIB_SPECTRUM_DC_BLOCKER_H
#define LIB_SPECTRUM_DC_BLOCKER_H

#include <stddef.h>

/// Makes one channel safe to analyse: finite, bounded, and free of DC.
typedef struct {
  float offset; ///< The DC that the next sample is thought to have.
  float drift;  ///< How far the offset moves during the next block.
} DcBlocker;

/// Cleans a frame's samples in place and returns their mean power. It overwrites a vector more.
typedef float CleanKernel(DcBlocker* dc_blocker, float* samples, size_t count);

#endif
