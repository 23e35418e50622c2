// SPDX-License-Identifier: ISC

#include "companion/analyze/picture.h"

#include "companion/analyze/plot.h"
#include "companion/analyze/spectrogram.h"

#include <math.h>
#include <stdio.h>

enum {
  MARGIN = 80,
  WIDTH = PICTURE_COLUMN_COUNT + 2 * MARGIN,
  HEIGHT = 1078,
  LANE_HEIGHT = 17,
  TEMPO_LABEL_WIDTH = 60,
  NO_CHORD = -1,
};

static const Panel spectrum_panel = {MARGIN, 104, PICTURE_COLUMN_COUNT, SPECTROGRAM_ROW_COUNT};
static const Panel note_panel = {MARGIN, 574, PICTURE_COLUMN_COUNT,
                                 CHORDLIGHT_CLASS_COUNT* LANE_HEIGHT};
static const Panel chord_panel = {MARGIN, 782, PICTURE_COLUMN_COUNT, 22};
static const Panel loudness_panel = {MARGIN, 848, PICTURE_COLUMN_COUNT, 90};
static const Panel mix_panel = {MARGIN, 942, PICTURE_COLUMN_COUNT, 30};
static const Panel beat_panel = {MARGIN, 976, PICTURE_COLUMN_COUNT, 38};

static const ChordlightRgb page = {0.055F, 0.06F, 0.085F};
static const ChordlightRgb black = {0.015F, 0.018F, 0.03F};
static const ChordlightRgb white_key = {0.04F, 0.045F, 0.068F};
static const ChordlightRgb slate = {0.42F, 0.5F, 0.68F};
static const ChordlightRgb white = {1, 1, 1};
static const Typeface title_type = {24, {0.95F, 0.96F, 0.98F}, CAIRO_FONT_WEIGHT_BOLD};

// From the strongest partial down to black. Below the floor, a song is drawn as the silence it is.
static const float range_db = 56;
static const float floor_power = 1e-7F;

// One column of pixels.
typedef struct {
  float powers[SPECTROGRAM_ROW_COUNT];
  Moment moment;
} Slice;

static void cut_slice(const Picture* const picture, const int column, Slice* const slice)
{
  const double step = picture->seconds / PICTURE_COLUMN_COUNT;
  timeline_mean(picture->spectrum, column * step, (column + 1) * step, slice->powers);
  timeline_mean(picture->moments, column * step, (column + 1) * step, (float*)&slice->moment);
}

static float strongest_power(const Picture* const picture)
{
  Slice slice = {0};
  float strongest = floor_power;
  for (int column = 0; column < PICTURE_COLUMN_COUNT; ++column) {
    cut_slice(picture, column, &slice);
    for (int row = 0; row < SPECTROGRAM_ROW_COUNT; ++row) {
      strongest = fmaxf(strongest, slice.powers[row]);
    }
  }
  return strongest;
}

static float level_of(const ChordlightRgb light)
{
  return fmaxf(light.red, fmaxf(light.green, light.blue));
}

// Returns a light's colour at full level. A little white keeps blue visible on black.
static ChordlightRgb tint_of(const ChordlightRgb light)
{
  const float level = fmaxf(level_of(light), 1e-6F);
  return plot_blend((ChordlightRgb){light.red / level, light.green / level, light.blue / level},
                    white, 0.15F);
}

// A partial takes its class's colour while that class is lit, and is grey otherwise.
static void paint_spectrum(cairo_surface_t* const image, const int x, const Slice* const slice,
                           const float strongest)
{
  for (int row = 0; row < SPECTROGRAM_ROW_COUNT; ++row) {
    const float decibels = 10 * log10f(slice->powers[row] / strongest + 1e-12F);
    const float height = fmaxf(1 + decibels / range_db, 0);
    const ChordlightRgb light =
        slice->moment.lights[chordlight_pitch_class((float)spectrogram_row_pitch(row))];
    const float lit = fminf(2.5F * level_of(light), 1) * fminf(2.5F * height * height, 1);
    const ChordlightRgb body =
        plot_blend(black, plot_blend(slate, tint_of(light), lit), fminf(1.6F * height * height, 1));
    const ChordlightRgb colour = plot_blend(body, white, 0.6F * powf(height, 10));
    plot_pixel(image, x, spectrum_panel.top + spectrum_panel.height - 1 - row, colour);
  }
}

static int lane_top(const int pitch_class)
{
  return note_panel.top + (CHORDLIGHT_CLASS_COUNT - 1 - pitch_class) * LANE_HEIGHT;
}

// A note is a ribbon that is as thick as it is bright, on lanes that look like piano keys.
static void paint_notes(cairo_surface_t* const image, const int x, const Moment* const moment)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const float level = level_of(moment->lights[i]);
    const ChordlightRgb lane = chordlight_class_name(i)[1] == '#' ? black : white_key;
    for (int y = 0; y < LANE_HEIGHT; ++y) {
      const float offset = fabsf((float)y - (LANE_HEIGHT - 1) / 2.0F);
      const float cover = fminf(fmaxf(level * (LANE_HEIGHT - 2) / 2 - offset + 0.5F, 0), 1);
      const float opacity = cover * sqrtf(fminf(2 * level, 1));
      plot_pixel(image, x, lane_top(i) + y, plot_blend(lane, tint_of(moment->lights[i]), opacity));
    }
  }
}

static float overlap(const int y, const float from, const float to)
{
  return fmaxf(fminf((float)y + 1, to) - fmaxf((float)y, from), 0);
}

// The outline is the loudness, and the notes share it by their levels as they share a strip.
static void paint_loudness(cairo_surface_t* const image, const int x, const Moment* const moment)
{
  float total = 0;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    total += level_of(moment->lights[i]);
  }
  const float thickness = moment->loudness * (float)loudness_panel.height;
  const float top = ((float)loudness_panel.height - thickness) / 2;
  const float pixels_per_level = thickness / fmaxf(total, 1);
  for (int y = 0; y < loudness_panel.height; ++y) {
    const ChordlightRgb colour = plot_blend(black, slate, 0.3F * overlap(y, top, top + thickness));
    float edge = top + (thickness - total * pixels_per_level) / 2;
    float covered = 1e-6F;
    ChordlightRgb notes = black;
    for (int i = CHORDLIGHT_CLASS_COUNT - 1; i >= 0; --i) {
      const float next_edge = edge + level_of(moment->lights[i]) * pixels_per_level;
      const float cover = overlap(y, edge, next_edge);
      covered += cover;
      notes = plot_blend(notes, tint_of(moment->lights[i]), cover / covered);
      edge = next_edge;
    }
    plot_pixel(image, x, loudness_panel.top + y, plot_blend(colour, notes, covered));
  }
}

static void paint_mix(cairo_surface_t* const image, const int x, const Moment* const moment)
{
  for (int y = 0; y < mix_panel.height; ++y) {
    plot_pixel(image, x, mix_panel.top + y, moment->mix);
  }
}

// Each beat is a stroke, and the first of a bar a longer one. Tempi are written above them.
static void paint_beats(cairo_surface_t* const image, const int x, const Moment* const moment,
                        const float seconds)
{
  for (int y = 0; y < beat_panel.height; ++y) {
    const int rise = beat_panel.height - y;
    const float beats = rise <= 8 ? moment->beats_per_second : 0;
    const float downbeats = rise <= 19 ? moment->downbeats_per_second : 0;
    const ChordlightRgb colour = plot_blend(black, slate, fminf(1.5F * seconds * beats, 1));
    plot_pixel(image, x, beat_panel.top + y,
               plot_blend(colour, white, fminf(1.5F * seconds * downbeats, 1)));
  }
}

// Returns the chord that fills more than half of a moment.
static int main_chord(const Moment* const moment)
{
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT * PICTURE_CHORD_KINDS; ++i) {
    if (moment->chords[i] > 0.5F) {
      return i;
    }
  }
  return NO_CHORD;
}

static void paint_panels(cairo_surface_t* const image, const Picture* const picture,
                         int* const chords)
{
  const float strongest = strongest_power(picture);
  const double column_seconds =
      fmax(picture->seconds / PICTURE_COLUMN_COUNT, picture->moments->column_seconds);
  Slice slice = {0};
  cairo_surface_flush(image);
  for (int column = 0; column < PICTURE_COLUMN_COUNT; ++column) {
    cut_slice(picture, column, &slice);
    paint_spectrum(image, MARGIN + column, &slice, strongest);
    paint_notes(image, MARGIN + column, &slice.moment);
    paint_loudness(image, MARGIN + column, &slice.moment);
    paint_mix(image, MARGIN + column, &slice.moment);
    paint_beats(image, MARGIN + column, &slice.moment, (float)column_seconds);
    chords[column] = main_chord(&slice.moment);
  }
  cairo_surface_mark_dirty(image);
}

// Marks a chord, and names it if it lasts long enough for its name to fit.
static void label_chord(cairo_t* const cairo, const int chord, const int from, const int to)
{
  const char* const name =
      chordlight_chord_name(chord / PICTURE_CHORD_KINDS, chord % PICTURE_CHORD_KINDS);
  plot_rule(cairo, (Panel){MARGIN + from, chord_panel.top, to - from - 1, chord_panel.height},
            0.07);
  if (plot_text_width(cairo, &plot_label_type, name) + 4 <= to - from) {
    plot_text(cairo, &plot_label_type, MARGIN + (from + to) / 2.0,
              chord_panel.top + chord_panel.height / 2.0, PLOT_MIDDLE, name);
  }
}

static void label_chords(cairo_t* const cairo, const int* const chords)
{
  for (int from = 0, to = 1; to <= PICTURE_COLUMN_COUNT; ++to) {
    if (to == PICTURE_COLUMN_COUNT || chords[to] != chords[from]) {
      if (chords[from] != NO_CHORD) {
        label_chord(cairo, chords[from], from, to);
      }
      from = to;
    }
  }
}

// A tempo is written where it begins, and again where it has moved by more than a drummer's sway.
static void label_tempi(cairo_t* const cairo, const Picture* const picture)
{
  const double step = picture->seconds / PICTURE_COLUMN_COUNT;
  float written_bpm = 0;
  for (int x = 0; x + TEMPO_LABEL_WIDTH <= PICTURE_COLUMN_COUNT; x += TEMPO_LABEL_WIDTH) {
    Moment mean = {0};
    timeline_mean(picture->moments, x * step, (x + TEMPO_LABEL_WIDTH) * step, (float*)&mean);
    const float bpm = mean.sureness > 0.75F ? mean.sure_tempo_bpm / mean.sureness : 0;
    if (fabsf(bpm - written_bpm) > 0.02F * bpm) {
      char text[32];
      snprintf(text, sizeof text, "%.0f bpm", bpm);
      plot_text(cairo, &plot_label_type, MARGIN + x, beat_panel.top + 9, PLOT_START,
                bpm > 0 ? text : "");
      written_bpm = bpm;
    }
  }
}

static void label_left(cairo_t* const cairo, const double y, const char* const text)
{
  plot_text(cairo, &plot_label_type, MARGIN - 10, y, PLOT_END, text);
}

static void label_octaves(cairo_t* const cairo)
{
  const int bottom = spectrum_panel.top + spectrum_panel.height - 1;
  for (int note = 0; note < SPECTROGRAM_NOTE_COUNT; note += CHORDLIGHT_CLASS_COUNT) {
    const int y = bottom - note * SPECTROGRAM_ROWS_PER_NOTE - SPECTROGRAM_ROWS_PER_NOTE / 2;
    const int pitch = SPECTROGRAM_LOWEST_NOTE + note;
    char text[32];
    plot_rule(cairo, (Panel){MARGIN - 5, y, PICTURE_COLUMN_COUNT + 10, 1}, 0.09);
    snprintf(text, sizeof text, "C%d", pitch / CHORDLIGHT_CLASS_COUNT - 1);
    label_left(cairo, y, text);
    snprintf(text, sizeof text, "%.0f Hz", spectrogram_pitch_hz(pitch));
    plot_text(cairo, &plot_label_type, WIDTH - MARGIN + 10, y, PLOT_START, text);
  }
}

static void label_panels(cairo_t* const cairo, const Picture* const picture)
{
  plot_heading(cairo, &spectrum_panel, "Spectrogram");
  label_octaves(cairo);
  plot_heading(cairo, &note_panel, "Notes");
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    label_left(cairo, lane_top(i) + LANE_HEIGHT / 2.0, chordlight_class_name(i));
  }
  label_left(cairo, chord_panel.top + chord_panel.height / 2.0, "Chord");
  plot_heading(cairo, &loudness_panel, "Colour");
  label_left(cairo, loudness_panel.top + loudness_panel.height / 2.0, "Loudness");
  label_left(cairo, mix_panel.top + mix_panel.height / 2.0, "Mix");
  label_left(cairo, beat_panel.top + beat_panel.height / 2.0, "Beat");
  label_tempi(cairo, picture);
  plot_time_axis(cairo, &beat_panel, picture->seconds);

  plot_text(cairo, &plot_label_type, WIDTH - MARGIN, spectrum_panel.top - 15, PLOT_END,
            picture->details);
  plot_text(cairo, &title_type, MARGIN, 42, PLOT_START, picture->title);
}

cairo_surface_t* picture_draw(const Picture* const picture)
{
  cairo_surface_t* const image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
    return image;
  }
  cairo_t* const cairo = cairo_create(image);
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options(cairo, options);
  cairo_font_options_destroy(options);
  cairo_set_source_rgb(cairo, page.red, page.green, page.blue);
  cairo_paint(cairo);

  int chords[PICTURE_COLUMN_COUNT];
  paint_panels(image, picture, chords);
  label_chords(cairo, chords);
  label_panels(cairo, picture);
  cairo_destroy(cairo);
  return image;
}
