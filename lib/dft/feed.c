// SPDX-License-Identifier: ISC

// Takes samples down the chain of rates, and into each octave's sums on the way.

#include "lib/dft/dft.h"
#include "lib/kernel/kernels.h"
#include "lib/simd/cpu.h"

#include <string.h>

void chordlight_dft_reset(ChordlightDft* const dft)
{
  dft->hop_count = 0;
  for (unsigned i = 0; i < dft->stage_count; ++i) {
    DftStage* const stage = &dft->stages[i];
    memset(stage->samples, 0, stage->history * sizeof(float));
    stage->start = stage->end = stage->history;
    stage->odd = 0;
  }
  for (unsigned i = 0; i < dft->options.octave_count; ++i) {
    Octave* const octave = &dft->octaves[i];
    const size_t bytes = 2 * octave->table.width * sizeof(float);
    memset(octave->sums, 0, bytes);
    if (octave->window) {
      memset(octave->leaving, 0, bytes);
      octave->filled = 0;
    }
  }
}

static void pass_down(const ChordlightDft* const dft, DftStage* const stage, DftStage* const next)
{
  const size_t unpaired = stage->end - stage->start + stage->odd;
  const size_t count = unpaired / 2;
  const float* const pairs = stage->samples + stage->start - stage->odd;
  float* const out = next->samples + next->end;

  if (dft->options.decimation == CHORDLIGHT_DECIMATE_HALFBAND) {
    dft->kernels->halve(&stage->filter, pairs + 1 - halfband_reach(&stage->filter), count, out);
  } else {
    for (size_t i = 0; i < count; ++i) {
      out[i] = pairs[2 * i] + pairs[2 * i + 1];
    }
  }
  next->end += count;
  stage->odd = unpaired % 2;
}

static void visit(ChordlightDft* const dft, const unsigned index)
{
  DftStage* const stage = &dft->stages[index];
  const float* const samples = stage->samples + stage->start;
  const size_t count = stage->end - stage->start;
  if (!count) {
    return;
  }

  if (index + 1 < dft->stage_count) {
    pass_down(dft, stage, stage + 1);
  }
  for (Octave* o = dft->octaves; o < dft->octaves + dft->options.octave_count; ++o) {
    if (o->stage == index && o->window) {
      sliding_accumulate(dft->kernels, o, samples, count);
    } else if (o->stage == index) {
      dft->kernels->accumulate(&o->table, samples, count, o->sums);
    }
  }

  if (stage->end > stage->limit) {
    memcpy(stage->samples, samples + count - stage->history, stage->history * sizeof(float));
    stage->end = stage->history;
  }
  stage->start = stage->end;
}

void dft_advance(ChordlightDft* const dft)
{
  dft->stages[0].end = dft->stages[0].start + dft->options.hop;
  visit(dft, 0);
  ++dft->hop_count;

  // The lowest set bit of a counter picks stage 1 every second hop, stage 2 every fourth and so on.
  const uint32_t turn = dft->hop_count & -dft->hop_count;
  for (unsigned i = 1; i < dft->stage_count; ++i) {
    if (!dft->options.staggered || turn == 1U << (i - 1)) {
      visit(dft, i);
    }
  }
}

size_t chordlight_dft_feed(ChordlightDft* const dft, const float* const samples, const size_t count,
                           bool* const hop_ended)
{
  DftStage* const input = &dft->stages[0];
  const size_t room = input->start + dft->options.hop - input->end;
  const size_t taken = count < room ? count : room;
  if (taken) {
    memcpy(input->samples + input->end, samples, taken * sizeof(float));
  }
  input->end += taken;

  *hop_ended = taken == room;
  if (*hop_ended) {
    const uint64_t mode = cpu_flush_denormals();
    dft_advance(dft);
    cpu_restore(mode);
  }
  return taken;
}
