// SPDX-License-Identifier: ISC

// One layer of the network and its gradient, for layers.py. Such narrow products are several times
// quicker here, a step at a time in the cache, than through a general matrix library.

#include "training/native.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
  LANES = TRAINING_LANES,
  BLOCK = 4, ///< Outputs in a tile.
  PAIR = 2,  ///< A tile's sums for this many vectors fit in 16 registers.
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

// The taps that pruning has left to a tile of outputs. A spare one makes their count even.
typedef struct {
  size_t count;
  size_t taps[MOST_ROWS];
  float weights[MOST_ROWS][BLOCK];
} Tile;

static Tile* tiles_new(const LayerJob* const layer)
{
  Tile* const tiles = calloc(layer->output_count / BLOCK, sizeof *tiles);
  for (size_t o = 0; o < layer->output_count; o += BLOCK) {
    Tile* const tile = &tiles[o / BLOCK];
    size_t spare = 0;
    for (size_t i = 0; i < layer->tap_count; ++i) {
      bool is_used = false;
      for (size_t k = 0; k < BLOCK; ++k) {
        tile->weights[tile->count][k] = layer->weights[(o + k) * layer->tap_count + i];
        is_used |= tile->weights[tile->count][k] != 0;
      }
      *(is_used ? &tile->taps[tile->count++] : &spare) = i;
    }
    if (tile->count % PAIR) {
      memset(tile->weights[tile->count], 0, sizeof *tile->weights);
      tile->taps[tile->count++] = spare;
    }
  }
  return tiles;
}

static Vec where_positive(const Vec test, const Vec value)
{
  return (Vec)((test > 0) & (__typeof__(test > 0))value);
}

// Writes a tile's rows of `out`, whose first is that of output `o`.
static void tile_forward(const LayerJob* const layer, const Tile* const tile, const size_t o,
                         const Sheet* const in, Vec* const out)
{
  for (size_t v = 0; v < layer->width; v += PAIR) {
    Vec sums[BLOCK * PAIR];
    for (size_t k = 0; k < BLOCK * (size_t)PAIR; ++k) {
      sums[k] = layer->bias[o + k / PAIR] - (Vec){0};
    }
    for (size_t i = 0; i < tile->count; ++i) {
      const Vec* const row = in->taps[tile->taps[i]] + v;
      for (size_t k = 0; k < BLOCK * (size_t)PAIR; ++k) {
        sums[k] += tile->weights[i][k / PAIR] * row[k % PAIR];
      }
    }
    for (size_t k = 0; k < BLOCK * (size_t)PAIR; ++k) {
      out[k / PAIR * layer->width + v + k % PAIR] =
          layer->rectified ? where_positive(sums[k], sums[k]) : sums[k];
    }
  }
}

// Adds the dot product of each of a tile's slope rows and each of its taps, lane by lane.
static void add_weight_slopes(const LayerJob* const layer, const Tile* const tile,
                              const Vec* const slopes, const Sheet* const in, Vec* const sums)
{
  for (size_t i = 0; i < tile->count; i += PAIR) {
    const Vec* const rows[PAIR] = {in->taps[tile->taps[i]], in->taps[tile->taps[i + 1]]};
    Vec dots[BLOCK * PAIR] = {0};
    for (size_t v = 0; v < layer->width; ++v) {
      for (size_t k = 0; k < BLOCK * (size_t)PAIR; ++k) {
        dots[k] += slopes[k / PAIR * layer->width + v] * rows[k % PAIR][v];
      }
    }
    for (size_t k = 0; k < BLOCK * (size_t)PAIR; ++k) {
      sums[k / PAIR * layer->tap_count + tile->taps[i + k % PAIR]] += dots[k];
    }
  }
}

static void add_input_slopes(const Tile* const tile, const Vec* const slopes, const size_t width,
                             const Sheet* const in_slopes)
{
  for (size_t i = 0; i < tile->count; i += PAIR) {
    Vec* const rows[PAIR] = {in_slopes->taps[tile->taps[i]], in_slopes->taps[tile->taps[i + 1]]};
    float weights[PAIR][BLOCK];
    memcpy(weights, tile->weights[i], sizeof weights);
    for (size_t v = 0; v < width; ++v) {
      const Vec column[BLOCK] = {slopes[v], slopes[width + v], slopes[2 * width + v],
                                 slopes[3 * width + v]};
      for (size_t p = 0; p < PAIR; ++p) {
        Vec sum = rows[p][v];
        for (size_t k = 0; k < BLOCK; ++k) {
          sum += weights[p][k] * column[k];
        }
        rows[p][v] = sum;
      }
    }
  }
}

void training_forward(const LayerJob* const layer)
{
  const Sheet in = sheet_new(layer);
  Tile* const tiles = tiles_new(layer);
  for (size_t step = 0; step < layer->step_count; ++step) {
    sheet_fill(&in, layer, step);
    for (size_t o = 0; o < layer->output_count; o += BLOCK) {
      Vec* const out = (Vec*)layer->out + (step * layer->output_count + o) * layer->width;
      tile_forward(layer, &tiles[o / BLOCK], o, &in, out);
    }
  }
  free(tiles);
  free(in.all);
}

// Takes a row's slopes back through the rectifier, and returns their sum.
static Vec unrectify(const LayerJob* const layer, const Vec* const out, const Vec* const out_slopes,
                     Vec* const slopes)
{
  Vec sum = {0};
  for (size_t v = 0; v < layer->width; ++v) {
    slopes[v] = layer->rectified ? where_positive(out[v], out_slopes[v]) : out_slopes[v];
    sum += slopes[v];
  }
  return sum;
}

void training_backward(const LayerJob* const layer, const float* const out_slopes,
                       float* const weight_slopes, float* const bias_slopes)
{
  const Sheet in = sheet_new(layer);
  const Sheet in_slopes = sheet_new(layer);
  Tile* const tiles = tiles_new(layer);
  Vec* const slopes = aligned_alloc(sizeof(Vec), BLOCK * layer->width * sizeof(Vec));
  for (size_t step = 0; step < layer->step_count; ++step) {
    sheet_fill(&in, layer, step);
    for (size_t o = 0; o < layer->output_count; o += BLOCK) {
      for (size_t k = 0; k < BLOCK; ++k) {
        const size_t row = (step * layer->output_count + o + k) * layer->width;
        ((Vec*)bias_slopes)[o + k] +=
            unrectify(layer, (const Vec*)layer->out + row, (const Vec*)out_slopes + row,
                      slopes + k * layer->width);
      }
      const Tile* const tile = &tiles[o / BLOCK];
      add_weight_slopes(layer, tile, slopes, &in, (Vec*)weight_slopes + o * layer->tap_count);
      if (layer->channels[0].slopes) {
        add_input_slopes(tile, slopes, layer->width, &in_slopes);
      }
    }
    if (layer->channels[0].slopes) {
      sheet_drain(&in_slopes, layer, step);
    }
  }
  free(slopes);
  free(tiles);
  free(in_slopes.all);
  free(in.all);
}
