// SPDX-License-Identifier: ISC

#include "lib/spectrum/front_end.h"

#include "lib/kernel/kernels.h"

ChordlightStatus ears_init(Ears* const ears, const double rate_hz, const Kernels* const kernels)
{
  const ChordlightDftOptions options = chordlight_dft_defaults(rate_hz);
  ears->frame_samples = options.hop / FRAMES_PER_STEP;
  const ChordlightStatus status = dft_new(&options, kernels, &ears->left.dft);
  return status ? status : dft_new(&options, kernels, &ears->right.dft);
}

void ears_free(Ears* const ears)
{
  chordlight_dft_free(ears->left.dft);
  chordlight_dft_free(ears->right.dft);
}

static void reset_ear(Ear* const ear)
{
  chordlight_dft_reset(ear->dft);
  lenses_reset(ear->lenses, ear->dft);
  ear->inlet = (Inlet){0};
  ear->hum = (Hum){0};
  hum_tune(&ear->hum, ear->dft);
}

void ears_reset(Ears* const ears)
{
  reset_ear(&ears->left);
  ears->filled = 0;
  ears->stereo = false;
}

static void tune_ear(Ear* const ear, const float tuning_hz)
{
  chordlight_dft_tune(ear->dft, tuning_hz);
  lenses_tune(ear->lenses, ear->dft);
  hum_tune(&ear->hum, ear->dft);
}

void ears_tune(Ears* const ears, const float tuning_hz)
{
  tune_ear(&ears->left, tuning_hz);
  if (ears->stereo) {
    tune_ear(&ears->right, tuning_hz);
  }
}

// The right ear rests while the input is mono.
static void wake_right_ear(Ears* const ears)
{
  chordlight_dft_tune(ears->right.dft, ears->left.dft->options.tuning_hz);
  reset_ear(&ears->right);
  memset(dft_hop_samples(ears->right.dft), 0, ears->filled * sizeof(float));
}

size_t ears_take(Ears* const ears, const float* const left, const float* const right,
                 const size_t count)
{
  if (right && !ears->stereo) {
    wake_right_ear(ears);
  }
  ears->stereo = right;

  const size_t frame_end =
      ears->filled < ears->frame_samples ? ears->frame_samples : 2 * ears->frame_samples;
  const size_t room = frame_end - ears->filled;
  const size_t taken = count < room ? count : room;
  memcpy(dft_hop_samples(ears->left.dft) + ears->filled, left, taken * sizeof(float));
  if (right) {
    memcpy(dft_hop_samples(ears->right.dft) + ears->filled, right, taken * sizeof(float));
  }
  ears->filled += taken;
  return taken;
}

static float clean_frame(const Ears* const ears, Ear* const ear)
{
  float* const frame = dft_hop_samples(ear->dft) + ears->filled - ears->frame_samples;
  return ear->dft->kernels->clean(&ear->inlet, frame, ears->frame_samples);
}

float ears_end_frame(Ears* const ears)
{
  const float left = clean_frame(ears, &ears->left);
  if (!ears->stereo) {
    return left;
  }
  return (1 - ears->right_share) * left + ears->right_share * clean_frame(ears, &ears->right);
}

static void hear_step(Ear* const ear, Spectrum* const spectrum)
{
  dft_advance(ear->dft);
  ear->dft->kernels->view(ear->lenses, ear->dft, spectrum);
  spectrum->hum_power = hum_follow(&ear->hum, ear->dft);
}

void ears_end_step(Ears* const ears, Spectrum* const spectrum)
{
  hear_step(&ears->left, spectrum);
  if (ears->stereo) {
    hear_step(&ears->right, &ears->right_spectrum);
    spectrum_mix(spectrum, &ears->right_spectrum, ears->right_share);
  }
  ears->filled = 0;
}
