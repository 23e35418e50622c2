// SPDX-License-Identifier: ISC

/*
  The iterative FFT, on vectors. Between its first and last trip over the data, each run of LANES
  points is stored as their real parts and then their imaginary parts, so that butterflies need no
  shuffles. The inverse is the conjugate of the forward transform of the conjugate.
*/

#include "lib/simd/vec.h"

#include "lib/kernel/kernels.h"

typedef struct {
  Vec re, im;
} Points;

static inline Points load_interleaved(const Complex* const from)
{
  const Vec low = vec_load((const float*)from);
  const Vec high = vec_load((const float*)from + LANES);
  return (Points){vec_evens(low, high), vec_odds(low, high)};
}

static inline Points interleave(const Points points)
{
  return (Points){vec_zip_low(points.re, points.im), vec_zip_high(points.re, points.im)};
}

static inline Points load(const Complex* const from)
{
  return (Points){vec_load((const float*)from), vec_load((const float*)from + LANES)};
}

static inline void store(Complex* const to, const Points points)
{
  vec_store((float*)to, points.re);
  vec_store((float*)to + LANES, points.im);
}

static inline Points load_roots(const FftPass* const pass, const size_t index)
{
  return (Points){vec_load(pass->cosines + index), vec_load(pass->sines + index)};
}

static inline Points multiply(const Points a, const Points b)
{
  return (Points){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline void butterfly(Points* const a, Points* const b, const Points turned)
{
  *b = (Points){a->re - turned.re, a->im - turned.im};
  *a = (Points){a->re + turned.re, a->im + turned.im};
}

static ALWAYS_INLINE size_t reversed_lane(const size_t lane)
{
  static const uint8_t reversed[] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
  return reversed[lane] / (sizeof reversed / LANES);
}

static ALWAYS_INLINE void transpose(Vec* const rows)
{
  UNROLLED
  for (int round = 0; round < __builtin_ctz(LANES); ++round) {
    Vec zipped[LANES + 1];
    UNROLLED
    for (size_t i = 0; 2 * i + 1 < LANES; ++i) {
      zipped[2 * i] = vec_zip_low(rows[i], rows[i + LANES / 2]);
      zipped[2 * i + 1] = vec_zip_high(rows[i], rows[i + LANES / 2]);
    }
    UNROLLED
    for (size_t i = 0; i < LANES; ++i) {
      rows[i] = zipped[i];
    }
  }
}

// A tile is the LANES by LANES points whose indices share their middle bits. Reversing its outer
// bits transposes it. The stages that would then work within a vector are done first, across rows.
static void turn_tile(const FftPass* const pass, const Complex* const from,
                      const size_t from_stride, Complex* const to)
{
  Points rows[LANES];
  UNROLLED
  for (size_t i = 0; i < LANES; ++i) {
    const Points row = load_interleaved(from + reversed_lane(i) * from_stride);
    rows[i] = (Points){row.re * pass->scale, row.im * (pass->scale * pass->sign)};
  }
  UNROLLED
  for (int stage = 0; stage < __builtin_ctz(LANES); ++stage) {
    UNROLLED
    for (size_t i = 0; 2 * i + 1 < LANES; ++i) {
      const size_t half = (size_t)1 << stage;
      const size_t j = i % half;
      Points* const a = &rows[2 * i - j];
      const Points root = {vec_all(pass->cosines[half + j]), vec_all(pass->sines[half + j])};
      butterfly(a, a + half, j ? multiply(a[half], root) : a[half]);
    }
  }

  const size_t stride = pass->count / LANES;
  UNROLLED
  for (size_t part = 0; part < 2; ++part) {
    Vec parts[LANES];
    UNROLLED
    for (size_t i = 0; i < LANES; ++i) {
      parts[i] = part ? rows[i].im : rows[i].re;
    }
    transpose(parts);
    UNROLLED
    for (size_t i = 0; i < LANES; ++i) {
      vec_store((float*)(to + reversed_lane(i) * stride) + part * LANES, parts[i]);
    }
  }
}

// Reversing the middle bits makes tiles change places in pairs.
static void turn_tiles(const FftPass* const pass)
{
  const size_t stride = pass->count / LANES;
  const size_t tile_count = stride / LANES;
  for (size_t k = 0, j = 0; k < tile_count; ++k, j = next_reversed(j, tile_count)) {
    Complex* const tile = pass->data + k * LANES;
    Complex* const partner = pass->data + j * LANES;
    if (j == k) {
      turn_tile(pass, tile, stride, tile);
    } else if (j > k) {
      _Alignas(Vec) Complex saved[LANES * LANES];
      for (size_t i = 0; i < LANES; ++i) {
        store(saved + i * LANES, load(partner + i * stride));
      }
      turn_tile(pass, tile, stride, partner);
      turn_tile(pass, saved, LANES, tile);
    }
  }
}

static void join_twos(const FftPass pass, const size_t size)
{
  for (Complex* group = pass.data; group < pass.data + pass.count; group += 2 * size) {
    for (size_t j = 0; j < size; j += LANES) {
      Points a = load(group + j);
      Points b = load(group + j + size);
      butterfly(&a, &b, multiply(b, load_roots(&pass, size + j)));
      store(group + j, a);
      store(group + j + size, b);
    }
  }
}

// Two stages in one trip: joins transforms of `size` points, four at a time.
static ALWAYS_INLINE void join_fours(const FftPass pass, const size_t size, const bool interleaves)
{
  for (Complex* group = pass.data; group < pass.data + pass.count; group += 4 * size) {
    for (size_t j = 0; j < size; j += LANES) {
      Complex* const at = group + j;
      Points p[] = {load(at), load(at + size), load(at + 2 * size), load(at + 3 * size)};
      const Points root = load_roots(&pass, size + j);
      butterfly(&p[0], &p[1], multiply(p[1], root));
      butterfly(&p[2], &p[3], multiply(p[3], root));
      butterfly(&p[0], &p[2], multiply(p[2], load_roots(&pass, 2 * size + j)));
      butterfly(&p[1], &p[3], multiply(p[3], load_roots(&pass, 3 * size + j)));
      UNROLLED
      for (size_t i = 0; i < 4; ++i) {
        store(at + i * size,
              interleaves ? interleave((Points){p[i].re, p[i].im * pass.sign}) : p[i]);
      }
    }
  }
}

static void transform(const FftPass* const pass, const bool interleaves)
{
  turn_tiles(pass);
  size_t size = LANES;
  if (__builtin_ctzl(pass->count / LANES) % 2) {
    join_twos(*pass, size);
    size *= 2;
  }
  for (; (interleaves ? 4 * size : size) < pass->count; size *= 4) {
    join_fours(*pass, size, false);
  }
  if (interleaves) {
    join_fours(*pass, size, true);
  }
}

static inline Points reflect(const Points points, const Points next)
{
  return (Points){vec_reflect(points.re, next.re), vec_reflect(points.im, next.im)};
}

// Works outward from the middle. The partners of a run straddle two runs below, so each step keeps
// what it read and wrote there for the next, and no access is misaligned.
static ALWAYS_INLINE void untangle(const FftPass pass, Points (*const fetch)(const Complex*))
{
  Points read = fetch(pass.data + pass.count / 2);
  Points unwritten = read;
  for (size_t j = pass.count / 2; j < pass.count; j += LANES) {
    Complex* const mirror = pass.data + pass.count - j;
    const Points own = fetch(pass.data + j);
    const Points below = fetch(mirror - LANES);
    const Points partner = reflect(below, read);
    const Points root = load_roots(&pass, pass.count + j);
    const Points even = {own.re + partner.re, own.im - partner.im};
    const Points odd = multiply((Points){own.im + partner.im, partner.re - own.re},
                                (Points){root.re * pass.sign, root.im});
    const Points mirrored = {even.re - odd.re, odd.im - even.im};

    // At the middle these two are one place, and the second is the right one.
    store(mirror, interleave(reflect(unwritten, mirrored)));
    store(pass.data + j, interleave((Points){even.re + odd.re, even.im + odd.im}));
    read = below;
    unwritten = mirrored;
  }
  store(pass.data, interleave(reflect(unwritten, read)));
}

static bool is_too_small(const FftPass* const pass)
{
  const size_t whole_tile = (size_t)LANES * LANES;
  const size_t one_join = 4 * (size_t)LANES;
  return pass->count < whole_tile || pass->count < one_join;
}

bool KERNEL(fft_complex)(const FftPass* const pass)
{
  if (is_too_small(pass)) {
    return false;
  }
  transform(pass, true);
  return true;
}

bool KERNEL(fft_real)(const FftPass* const pass)
{
  if (is_too_small(pass)) {
    return false;
  }
  if (pass->sign > 0) {
    transform(pass, false);
    untangle(*pass, load);
  } else {
    untangle(*pass, load_interleaved);
    transform(pass, true);
  }
  return true;
}
