// SPDX-License-Identifier: ISC

#ifndef LIB_ANALYSER_H
#define LIB_ANALYSER_H

#include "lib/kernel/kernels.h"

#include <chordlight/analyser.h>

/// Like chordlight_analyser_new(), on a chosen vector path.
ChordlightStatus analyser_new(double rate_hz, const Kernels* kernels,
                              ChordlightAnalyser** analyser);

#endif
