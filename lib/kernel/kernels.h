// SPDX-License-Identifier: ISC

// The inner loops. Each is declared with its stage, and built once for each vector path.

#ifndef LIB_KERNEL_KERNELS_H
#define LIB_KERNEL_KERNELS_H

#include "lib/dft/halfband.h"
#include "lib/dft/sine_table.h"
#include "lib/fft/pass.h"
#include "lib/frame/builder.h"
#include "lib/notes/chord.h"
#include "lib/notes/loudness.h"
#include "lib/notes/network.h"
#include "lib/notes/tracker.h"
#include "lib/rhythm/network.h"
#include "lib/rhythm/onset.h"
#include "lib/spectrum/dc_blocker.h"
#include "lib/spectrum/features.h"
#include "lib/talk/network.h"

// clang-format off
#define KERNEL_LIST(X) \
  X(AccentKernel, detect_accents) \
  X(AccumulateKernel, accumulate) \
  X(BeatNetworkKernel, beat_network) \
  X(ChromaKernel, add_chroma) \
  X(CleanKernel, clean) \
  X(CueKernel, find_cues) \
  X(FftKernel, fft_complex) \
  X(FftKernel, fft_real) \
  X(HalveKernel, halve) \
  X(MeasureKernel, measure) \
  X(NetworkKernel, network) \
  X(NormaliseKernel, normalise) \
  X(GlideKernel, glide) \
  X(OnsetKernel, detect_onsets) \
  X(TalkNetworkKernel, talk_network) \
  X(TrackKernel, track) \
  X(ViewKernel, view) \
  X(WideBandKernel, wide_bands)
// clang-format on

#define KERNEL_MEMBER(Type, name) Type* name; // NOLINT(bugprone-macro-parentheses)

typedef struct Kernels {
  const char* path_name;
  KERNEL_LIST(KERNEL_MEMBER)
} Kernels;

// Sources in this folder include "lib/simd/vec.h" first, and so see their own path's functions.
#ifdef KERNEL
#define KERNEL_PROTOTYPE(Type, name) Type KERNEL(name);
KERNEL_LIST(KERNEL_PROTOTYPE)
#endif

#endif
