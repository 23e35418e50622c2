// SPDX-License-Identifier: ISC

// Our own work, as runners.

#include "bench/race.h"
#include "bench/require.h"
#include "lib/analyser.h"
#include "lib/dft/dft.h"
#include "lib/simd/cpu.h"
#include "wire/ports.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>
#include <lv2/urid/urid.h>

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>

enum {
  LARGEST_BLOCK = 1024,
  MOST_BINS = 2048
};

typedef struct {
  float in[LARGEST_BLOCK], out[2][LARGEST_BLOCK];
  float controls[PORT_COUNT];
  _Alignas(8) char events[EVENTS_BUFFER_SIZE];
  const LV2_Descriptor* descriptor;
  LV2_Handle instance;
  LV2_URID last_urid;
} Host;

typedef struct {
  ChordlightDft* dft;
  bool wants_phases, wants_peaks;
  float magnitudes[MOST_BINS], phases[MOST_BINS];
  ChordlightPeak peaks[MOST_BINS / 2];
} Transform;

// Nothing reads the events, so any new number will do.
static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* const uri)
{
  (void)uri;
  return ++((Host*)handle)->last_urid;
}

static void run_plugin(const Runner* const runner, const float* const samples, const size_t count)
{
  Host* const host = runner->state;
  memcpy(host->in, samples, count * sizeof(float));
  *(LV2_Atom*)host->events = (LV2_Atom){sizeof host->events - sizeof(LV2_Atom), 0};
  host->descriptor->run(host->instance, (uint32_t)count);
}

static void destroy_plugin(void* const state)
{
  Host* const host = state;
  host->descriptor->deactivate(host->instance);
  host->descriptor->cleanup(host->instance);
  free(host);
}

static void* buffer_for(Host* const host, const PortId id)
{
  switch (port_info(id)->kind) {
  case KIND_AUDIO_IN:
    return host->in;
  case KIND_AUDIO_OUT:
    return host->out[id == PORT_OUT_R];
  case KIND_EVENTS_IN:
    return NULL;
  case KIND_EVENTS_OUT:
    return host->events;
  default:
    // The sender works as usual, but not toward the port of a running show.
    host->controls[id] = id == PORT_SEND_PORT ? 65535 : port_info(id)->range.initial;
    return &host->controls[id];
  }
}

Runner other_plugin_runner(const Music* const music, const char* const path, const char* const uri,
                           const size_t block)
{
  void* const library = dlopen(path, RTLD_NOW);
  Host* const host = aligned_zeros(sizeof *host);
  require(library && host && block <= LARGEST_BLOCK, "load the plugin");
  const Variant variant = variant_find(uri);
  host->descriptor = ((LV2_Descriptor_Function)dlsym(library, "lv2_descriptor"))(variant);

  LV2_URID_Map map = {host, map_uri};
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &map}, NULL};
  host->instance = host->descriptor->instantiate(host->descriptor, music->rate_hz, "", features);
  require(host->instance, "make an instance of the plugin");
  for (uint32_t i = 0; i < port_index(variant, PORT_COUNT); ++i) {
    host->descriptor->connect_port(host->instance, i, buffer_for(host, port_at(variant, i)));
  }
  host->descriptor->activate(host->instance);
  return (Runner){run_plugin, destroy_plugin, host, music, block, 0};
}

Runner plugin_runner(const Music* const music, const char* const uri, const size_t block)
{
  return other_plugin_runner(music, PLUGIN_PATH, uri, block);
}

static void run_analyser(const Runner* const runner, const float* const samples, const size_t count)
{
  const ChordlightFrame* frame = NULL;
  for (size_t done = 0; done < count;) {
    done += chordlight_analyser_feed(runner->state, samples + done, NULL, count - done, &frame);
  }
}

static void destroy_analyser(void* const state)
{
  chordlight_analyser_free(state);
}

Runner analyser_runner(const Music* const music, const unsigned rank)
{
  ChordlightAnalyser* analyser = NULL;
  require(!analyser_new(music->rate_hz, cpu_kernels(rank), &analyser), "make an analyser");
  return (Runner){run_analyser, destroy_analyser, analyser, music, 256, 0};
}

static void run_dft(const Runner* const runner, const float* const samples, const size_t count)
{
  Transform* const self = runner->state;
  for (size_t done = 0; done < count;) {
    bool hop_ended = false;
    done += chordlight_dft_feed(self->dft, samples + done, count - done, &hop_ended);
    if (hop_ended) {
      chordlight_dft_magnitudes(self->dft, self->magnitudes);
    }
    if (hop_ended && self->wants_phases) {
      chordlight_dft_phases(self->dft, self->phases);
    }
    if (hop_ended && self->wants_peaks) {
      chordlight_find_peaks(self->magnitudes, chordlight_dft_bin_count(self->dft), self->peaks,
                            MOST_BINS / 2);
    }
  }
}

static void destroy_dft(void* const state)
{
  chordlight_dft_free(((Transform*)state)->dft);
  free(state);
}

Runner dft_runner(const Music* const music, const ChordlightDftOptions* const options,
                  const unsigned rank)
{
  Transform* const self = aligned_zeros(sizeof *self);
  require(self && !dft_new(options, cpu_kernels(rank), &self->dft), "make a DFT");
  return (Runner){run_dft, destroy_dft, self, music, 256, 0};
}

void dft_runner_read_more(const Runner* const runner, const bool phases, const bool peaks)
{
  Transform* const self = runner->state;
  self->wants_phases = phases;
  self->wants_peaks = peaks;
}

double dft_multiply_adds(const Runner* const runner)
{
  const ChordlightDft* const dft = ((const Transform*)runner->state)->dft;
  double per_sample = 0;
  for (unsigned i = 0; i < dft->options.octave_count; ++i) {
    per_sample += ldexp(2.0 * (dft->options.bins_per_octave + 2 * DFT_GUARD_BINS),
                        -(int)dft->octaves[i].stage);
  }
  for (unsigned i = 0; i + 1 < dft->stage_count; ++i) {
    per_sample += ldexp(2.0 * dft->stages[i].filter.pair_count + 1, -(int)i - 1);
  }
  return per_sample * (double)runner->music->length;
}
