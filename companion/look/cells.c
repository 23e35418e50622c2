// SPDX-License-Identifier: ISC

// Each note claims scattered cells, more of them the stronger it is. Each drum hit makes another
// half of the cells sparkle.
//
// Every cell has a fixed liking for each class, and goes to the class whose weight times liking is
// largest. With likings that are one over an exponential variate, a class wins cells in proportion
// to its weight, always the same ones first, and a change of weights moves as few as possible.

#include "companion/look/painter.h"
#include "companion/look/rgb.h"

#include <math.h>
#include <stdint.h>

enum {
  MOST_LINE_CELLS = 60,
  MOST_CELLS_A_SIDE = 16,
  MOST_CELLS = MOST_CELLS_A_SIDE * MOST_CELLS_A_SIDE,
};

// Darkness bids like a note of this weight: one note lights two thirds, and a triad nearly all.
static const float dark_weight = 0.5F;

// Among fewer cells than this, a note could be left with none, so darkness does not bid.
static const size_t least_cells_for_darkness = 12;

// A cell that two notes contest shimmers rather than blinks.
static const float glide_seconds = 0.09F;

// The share of a hit that reaches the cells that do not sparkle, and how white the others get.
static const float dull_share = 0.6F;
static const float sparkle_whiteness = 0.35F;

// Cells of at least this many pixels are parted by a dark line.
static const size_t least_framed_pixels = 5;

typedef struct {
  float likings[CHORDLIGHT_CLASS_COUNT];
  float dark_liking;
  float shade;          ///< Keeps neighbours of one note apart.
  ChordlightRgb colour; ///< Before the pulse.
} Cell;

typedef struct {
  size_t columns, rows;
  Cell cells[MOST_CELLS];
} Cells;

// Returns an evenly spread number between 0 and 1, the same for the same arguments.
static float scatter(const size_t cell, const int purpose)
{
  uint32_t bits = (uint32_t)cell * 16 + (uint32_t)purpose + 1;
  for (int round = 0; round < 3; ++round) {
    bits *= 2654435761U;
    bits ^= bits >> 15;
  }
  return ((float)(bits >> 12) + 0.5F) / (1 << 20);
}

static void lay_out(Cells* const cells, const Layout layout)
{
  const size_t most = layout.height > 1 ? MOST_CELLS_A_SIDE : MOST_LINE_CELLS;
  const size_t side = layout.width > layout.height ? layout.width : layout.height;
  const size_t cell_pixels = (side + most - 1) / most;
  cells->columns = layout.width > cell_pixels ? layout.width / cell_pixels : 1;
  cells->rows = layout.height > cell_pixels ? layout.height / cell_pixels : 1;

  const size_t count = cells->columns * cells->rows;
  const bool is_sparse = count >= least_cells_for_darkness;
  for (size_t i = 0; i < count; ++i) {
    Cell* const cell = &cells->cells[i];
    for (int j = 0; j < CHORDLIGHT_CLASS_COUNT; ++j) {
      // A few cells leave too much to chance, so there the classes take turns to be the favourite.
      const float turn = ((float)((i + (size_t)j + (size_t)j / 4) % count) + 0.5F) / (float)count;
      cell->likings[j] = -1 / logf(is_sparse ? scatter(i, j) : turn);
    }
    cell->dark_liking = is_sparse ? -1 / logf(scatter(i, CHORDLIGHT_CLASS_COUNT)) : 0;
    cell->shade = is_sparse ? 1 - 0.3F * scatter(i, CHORDLIGHT_CLASS_COUNT + 1) : 1;
  }
}

static ChordlightRgb winning_colour(const Cell* const cell, const Music* const music,
                                    const float* const weights)
{
  ChordlightRgb colour = {0, 0, 0};
  float best_bid = dark_weight * cell->dark_liking;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (weights[i] * cell->likings[i] > best_bid) {
      best_bid = weights[i] * cell->likings[i];
      colour = music->colours[i];
    }
  }
  return rgb_scale(colour, cell->shade);
}

static void share_out(Cells* const cells, const Music* const music, const float glide)
{
  float weights[CHORDLIGHT_CLASS_COUNT];
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    weights[i] = music_weight(music, i);
  }
  for (size_t i = 0; i < cells->columns * cells->rows; ++i) {
    Cell* const cell = &cells->cells[i];
    cell->colour = rgb_settle(cell->colour, winning_colour(cell, music, weights), glide);
  }
}

static ChordlightRgb cell_light(const Cells* const cells, const size_t index,
                                const Pulse* const pulse)
{
  const ChordlightRgb colour = cells->cells[index].colour;
  const bool sparkles =
      scatter(index + (size_t)MOST_CELLS * pulse->hit_count, CHORDLIGHT_CLASS_COUNT + 2) < 0.5F;
  return sparkles ? rgb_scale(rgb_whiten(colour, sparkle_whiteness * pulse->lift),
                              1 - pulse->duck + pulse->lift / 2)
                  : rgb_scale(colour, 1 - pulse->duck - (1 - dull_share) * pulse->lift);
}

static void paint_row(const Cells* const cells, const size_t row, const Pulse* const pulse,
                      const size_t gap, const Canvas canvas)
{
  const size_t width = canvas.layout.width;
  for (size_t column = 0; column < cells->columns; ++column) {
    const ChordlightRgb colour = cell_light(cells, row * cells->columns + column, pulse);
    const size_t right = (column + 1) * width / cells->columns - gap;
    for (size_t x = column * width / cells->columns; x < right; ++x) {
      canvas.pixels[x] = colour;
    }
  }
}

static void paint(void* const state, const Music* const music, const Canvas canvas)
{
  Cells* const cells = state;
  const Layout layout = canvas.layout;
  const bool is_first = cells->columns == 0;
  if (is_first) {
    lay_out(cells, layout);
  }
  share_out(cells, music, is_first ? 1 : music_glide(music, glide_seconds));

  const size_t gap = layout.width / cells->columns >= least_framed_pixels ? 1 : 0;
  for (size_t row = 0; row < cells->rows; ++row) {
    const size_t top = row * layout.height / cells->rows;
    const size_t height = (row + 1) * layout.height / cells->rows - top;
    const Canvas stripe =
        canvas_rows(canvas, top, height < least_framed_pixels ? height : height - gap);
    paint_row(cells, row, &music->pulse, gap, stripe);
    canvas_repeat_row(stripe);
  }
}

const LookPainter cells_painter = {
    .state_size = sizeof(Cells), .paints_lamps = true, .paint = paint};
