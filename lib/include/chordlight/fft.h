// SPDX-License-Identifier: ISC

#ifndef CHORDLIGHT_FFT_H
#define CHORDLIGHT_FFT_H

#include <chordlight/api.h>
#include <chordlight/status.h>

#include <stddef.h>

/**
   In-place Fourier transforms of one size N, after Lomont's "The Fast Fourier Transform".

       forward:  y[j] = N^((a-1)/2)  * sum over k of x[k] * exp( 2 pi i b j k / N)
       inverse:  x[k] = N^(-(a+1)/2) * sum over j of y[j] * exp(-2 pi i b j k / N)

   Each undoes the other. Transforms are real-time safe, and threads may share a ChordlightFft.
*/
typedef struct ChordlightFft ChordlightFft;

enum {
  CHORDLIGHT_FFT_MAX_SIZE = 1 << 24
};

/// Where the roots of unity come from.
typedef enum {
  CHORDLIGHT_FFT_TABLE,      ///< Computed once, in 8 bytes a point. This runs on vector code.
  CHORDLIGHT_FFT_RECURRENCE, ///< Each from the one before it. Slower, and needs no memory.
} ChordlightFftRoots;

/// (a, b) is (1, -1) in signal processing and FFTW, (0, 1) in mathematics, (-1, 1) in statistics.
typedef struct {
  int a; ///< The scale: -1, 0 or 1.
  int b; ///< The exponent's factor: any odd number.
  ChordlightFftRoots roots;
} ChordlightFftOptions;

/// Which of the two formulas to apply.
typedef enum {
  CHORDLIGHT_FFT_FORWARD,
  CHORDLIGHT_FFT_INVERSE,
} ChordlightFftDirection;

/**
   Prepares transforms of `size` points. Null `options` mean (1, -1) and a table.

   Returns CHORDLIGHT_BAD_SIZE unless the size is a power of two from 2 to CHORDLIGHT_FFT_MAX_SIZE,
   and CHORDLIGHT_BAD_OPTION for an option outside its range. On failure, `*fft` is null.
*/
CHORDLIGHT_API ChordlightStatus chordlight_fft_new(size_t size, const ChordlightFftOptions* options,
                                                   ChordlightFft** fft);

/// Frees an FFT, which may be null.
CHORDLIGHT_API void chordlight_fft_free(ChordlightFft* fft);

/**
   Transforms N complex numbers: 2 N floats, each real part followed by its imaginary part.

   Any alignment works, and 64 bytes is the fastest.
*/
CHORDLIGHT_API void chordlight_fft_complex(const ChordlightFft* fft, float* data,
                                           ChordlightFftDirection direction);

/**
   Transforms N real numbers into their spectrum, or that spectrum back, in half the time.

   The spectrum is N floats too: y[0] and y[N/2], which are real, then the real and imaginary parts
   of y[1] to y[N/2 - 1]. The rest follows, since y[N - j] is the conjugate of y[j].
*/
CHORDLIGHT_API void chordlight_fft_real(const ChordlightFft* fft, float* data,
                                        ChordlightFftDirection direction);

#endif
