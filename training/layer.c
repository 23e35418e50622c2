// SPDX-License-Identifier: ISC

// One layer of the network and its gradient, for layers.py. Such narrow products are several times
// quicker here, a step at a time in the cache, than through a general matrix library.

#include "training/native.h"

#include <stdlib.h>
#include <string.h>

enum {
  LANES = 16,
  BLOCK = 4,
  MOST_ROWS = 256
};

typedef float Vec __attribute__((vector_size(LANES * sizeof(float))));

// One step's input channels, each with a margin on both sides for the taps to reach into.
typedef struct {
  Vec* all;
  size_t stride, margin, bytes;
  Vec* taps[MOST_ROWS];
} Sheet;

static Sheet sheet_new(const LayerJob* const layer)
{
  Sheet sheet = {.margin = layer->width, .stride = 2 * layer->width + 1};
  sheet.bytes = (layer->channel_count * sheet.stride + sheet.margin) * sizeof(Vec);
  sheet.all = memset(aligned_alloc(sizeof(Vec), sheet.bytes), 0, sheet.bytes);
  for (size_t i = 0; i < layer->tap_count; ++i) {
    sheet.taps[i] = sheet.all + sheet.margin + layer->taps[i][1] * sheet.stride + layer->taps[i][0];
  }
  return sheet;
}

static Vec* sheet_row(const Sheet* const sheet, const size_t channel)
{
  return sheet->all + sheet->margin + channel * sheet->stride;
}

static void sheet_fill(const Sheet* const sheet, const LayerJob* const layer, const size_t step)
{
  const size_t bytes = layer->width * sizeof(Vec);
  for (size_t c = 0; c < layer->channel_count; ++c) {
    const float* const from = layer->channels[c].values + step * layer->channels[c].step_stride;
    memcpy(sheet_row(sheet, c), from, bytes);
    if (layer->circular) {
      memcpy(sheet_row(sheet, c) + layer->width, from, bytes);
    }
  }
}

// Moves the slopes that have gathered on a sheet to the channels that they belong to.
static void sheet_drain(const Sheet* const sheet, const LayerJob* const layer, const size_t step)
{
  for (size_t c = 0; c < layer->channel_count; ++c) {
    Vec* const row = sheet_row(sheet, c);
    Vec* const to = (Vec*)layer->channels[c].slopes;
    for (size_t v = 0; to && v < layer->width; ++v) {
      to[step * layer->channels[c].step_stride / LANES + v] =
          layer->circular ? row[v] + row[layer->width + v] : row[v];
    }
    memset(row, 0, (layer->circular ? 2 : 1) * layer->width * sizeof(Vec));
  }
}

// Adds weights[i * across + o * down] * in[i] to each out[o].
static void add_products(Vec* const* const out, const size_t out_count, Vec* const* const in,
                         const size_t in_count, const float* const weights, const size_t across,
                         const size_t down, const size_t width)
{
  for (size_t v = 0; v < width; v += BLOCK) {
    for (size_t o = 0; o < out_count; o += BLOCK) {
      Vec sums[BLOCK][BLOCK] = {0};
      for (size_t i = 0; i < in_count; ++i) {
        for (size_t k = 0; k < BLOCK * (size_t)BLOCK; ++k) {
          sums[k / BLOCK][k % BLOCK] +=
              weights[i * across + (o + k / BLOCK) * down] * in[i][v + k % BLOCK];
        }
      }
      for (size_t k = 0; k < BLOCK * (size_t)BLOCK; ++k) {
        out[o + k / BLOCK][v + k % BLOCK] += sums[k / BLOCK][k % BLOCK];
      }
    }
  }
}

// Adds the dot product of each slope row and each tap, lane by lane, to sums[o * tap_count + i].
static void add_dots(const LayerJob* const layer, Vec* const* const slopes, Vec* const* const taps,
                     Vec* const sums)
{
  for (size_t i = 0; i < layer->tap_count; i += BLOCK) {
    for (size_t o = 0; o < layer->output_count; o += BLOCK) {
      Vec dots[BLOCK][BLOCK] = {0};
      for (size_t v = 0; v < layer->width; ++v) {
        for (size_t k = 0; k < BLOCK * (size_t)BLOCK; ++k) {
          dots[k / BLOCK][k % BLOCK] += slopes[o + k / BLOCK][v] * taps[i + k % BLOCK][v];
        }
      }
      for (size_t k = 0; k < BLOCK * (size_t)BLOCK; ++k) {
        sums[(o + k / BLOCK) * layer->tap_count + i + k % BLOCK] += dots[k / BLOCK][k % BLOCK];
      }
    }
  }
}

void training_forward(const LayerJob* const layer)
{
  const Sheet in = sheet_new(layer);
  for (size_t step = 0; step < layer->step_count; ++step) {
    Vec* const out = (Vec*)layer->out + step * layer->output_count * layer->width;
    Vec* rows[MOST_ROWS];
    for (size_t o = 0; o < layer->output_count; ++o) {
      rows[o] = out + o * layer->width;
      for (size_t v = 0; v < layer->width; ++v) {
        rows[o][v] = layer->bias[o] - (Vec){0};
      }
    }
    sheet_fill(&in, layer, step);
    add_products(rows, layer->output_count, in.taps, layer->tap_count, layer->weights, 1,
                 layer->tap_count, layer->width);
    for (size_t v = 0; layer->rectified && v < layer->output_count * layer->width; ++v) {
      out[v] = (Vec)((out[v] > 0) & (__typeof__(out[v] > 0))out[v]);
    }
  }
  free(in.all);
}

void training_backward(const LayerJob* const layer, const float* const out_slopes,
                       float* const weight_slopes, float* const bias_slopes)
{
  const Sheet in = sheet_new(layer);
  const Sheet in_slopes = sheet_new(layer);
  const size_t step_vectors = layer->output_count * layer->width;
  Vec* const slopes = aligned_alloc(sizeof(Vec), step_vectors * sizeof(Vec));
  for (size_t step = 0; step < layer->step_count; ++step) {
    Vec* rows[MOST_ROWS];
    for (size_t o = 0; o < layer->output_count; ++o) {
      const size_t first = step * step_vectors + o * layer->width;
      rows[o] = slopes + o * layer->width;
      for (size_t v = 0; v < layer->width; ++v) {
        const Vec slope = ((const Vec*)out_slopes)[first + v];
        const Vec out = layer->rectified ? ((const Vec*)layer->out)[first + v] : 1 - (Vec){0};
        rows[o][v] = (Vec)((out > 0) & (__typeof__(out > 0))slope);
        ((Vec*)bias_slopes)[o] += rows[o][v];
      }
    }
    sheet_fill(&in, layer, step);
    add_dots(layer, rows, in.taps, (Vec*)weight_slopes);
    if (layer->channels[0].slopes) {
      add_products(in_slopes.taps, layer->tap_count, rows, layer->output_count, layer->weights,
                   layer->tap_count, 1, layer->width);
      sheet_drain(&in_slopes, layer, step);
    }
  }
  free(slopes);
  free(in_slopes.all);
  free(in.all);
}
