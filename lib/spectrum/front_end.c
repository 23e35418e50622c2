// SPDX-License-Identifier: ISC

#include "lib/spectrum/front_end.h"

#include "lib/kernel/kernels.h"

static const float treble_hz = 12000; // Where the wide bands peak.

static ChordlightStatus init_channel(InputChannel* const channel,
                                     const ChordlightDftOptions* const options,
                                     const Kernels* const kernels)
{
  const ChordlightStatus status = dft_new(options, kernels, &channel->dft);
  if (!status) {
    view_filters_init(channel->filters, channel->dft);
  }
  return status;
}

ChordlightStatus front_end_init(FrontEnd* const front_end, const double rate_hz,
                                const Kernels* const kernels)
{
  const ChordlightDftOptions options = chordlight_dft_defaults(rate_hz);
  front_end->frame_samples = options.hop / FRAMES_PER_STEP;
  const ChordlightStatus status = init_channel(&front_end->left, &options, kernels);
  return status ? status : init_channel(&front_end->right, &options, kernels);
}

void front_end_free(FrontEnd* const front_end)
{
  chordlight_dft_free(front_end->left.dft);
  chordlight_dft_free(front_end->right.dft);
}

static void tune_channel(InputChannel* const channel, const float tuning_hz)
{
  chordlight_dft_tune(channel->dft, tuning_hz);
  view_filters_tune(channel->filters, channel->dft);
  hum_tune(&channel->hum, channel->dft);
}

static void reset_channel(InputChannel* const channel, const float tuning_hz)
{
  chordlight_dft_reset(channel->dft);
  view_filters_reset(channel->filters);
  channel->dc_blocker = (DcBlocker){0};
  channel->hum = (Hum){0};
  tune_channel(channel, tuning_hz);
}

void front_end_reset(FrontEnd* const front_end, const float tuning_hz)
{
  reset_channel(&front_end->left, tuning_hz);
  front_end->filled = 0;
  front_end->stereo = false;
}

void front_end_tune(FrontEnd* const front_end, const float tuning_hz)
{
  tune_channel(&front_end->left, tuning_hz);
  if (front_end->stereo) {
    tune_channel(&front_end->right, tuning_hz);
  }
}

// The right channel rests while the input is mono.
static void start_right_channel(FrontEnd* const front_end)
{
  reset_channel(&front_end->right, front_end->left.dft->options.tuning_hz);
  memset(dft_hop_samples(front_end->right.dft), 0, front_end->filled * sizeof(float));
}

size_t front_end_take(FrontEnd* const front_end, const float* const left, const float* const right,
                      const size_t count)
{
  if (right && !front_end->stereo) {
    start_right_channel(front_end);
  }
  front_end->stereo = right;

  const size_t frame_end = front_end->filled < front_end->frame_samples
                               ? front_end->frame_samples
                               : 2 * front_end->frame_samples;
  const size_t room = frame_end - front_end->filled;
  const size_t taken = count < room ? count : room;
  memcpy(dft_hop_samples(front_end->left.dft) + front_end->filled, left, taken * sizeof(float));
  if (right) {
    memcpy(dft_hop_samples(front_end->right.dft) + front_end->filled, right, taken * sizeof(float));
  }
  front_end->filled += taken;
  return taken;
}

static float clean_frame(const FrontEnd* const front_end, InputChannel* const channel)
{
  float* const frame = dft_hop_samples(channel->dft) + front_end->filled - front_end->frame_samples;
  return channel->dft->kernels->clean(&channel->dc_blocker, frame, front_end->frame_samples);
}

float front_end_end_frame(FrontEnd* const front_end)
{
  const float left = clean_frame(front_end, &front_end->left);
  if (!front_end->stereo) {
    return left;
  }
  return (1 - front_end->right_share) * left +
         front_end->right_share * clean_frame(front_end, &front_end->right);
}

static void analyse_step(InputChannel* const channel, Spectrum* const spectrum)
{
  const ChordlightDftOptions* const options = &channel->dft->options;
  const size_t lag = (size_t)greater(1, (float)options->rate_hz / (2 * treble_hz) + 0.5F);
  channel->dft->kernels->wide_bands(dft_hop_samples(channel->dft), options->hop, lag, spectrum);
  dft_advance(channel->dft);
  channel->dft->kernels->view(channel->filters, channel->dft, spectrum);
  spectrum->hum_power = hum_follow(&channel->hum, channel->dft);
}

void front_end_end_step(FrontEnd* const front_end, Spectrum* const spectrum)
{
  analyse_step(&front_end->left, spectrum);
  if (front_end->stereo) {
    analyse_step(&front_end->right, &front_end->right_spectrum);
    spectrum_mix(spectrum, &front_end->right_spectrum, front_end->right_share);
  }
  front_end->filled = 0;
}
