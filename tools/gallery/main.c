// SPDX-License-Identifier: ISC

// Draws the manual's pictures of the looks: the demo song through the analyser, a look and the
// flash limiter. usage: gallery FOLDER

#include "plugin/display/display.h"
#include "tools/gallery/lamps.h"

#include <stdio.h>
#include <stdlib.h>

enum {
  FILM_WIDTH = 832,
  SONG_WIDTH = 1152,
};

static Take take;
static double moment_seconds;
static Still stills[SONG_WIDTH];

static const Still* still_of(const char* const look, const Layout layout)
{
  take_play(&take, cue_of(look_type_find(look)), layout, moment_seconds, stills, 1);
  return stills;
}

static cairo_t* begin_picture(const int width, const int height)
{
  cairo_surface_t* const surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  cairo_t* const cairo = cairo_create(surface);
  cairo_surface_destroy(surface);
  cairo_set_source_rgb(cairo, 0.04, 0.045, 0.065);
  cairo_paint(cairo);
  return cairo;
}

static bool save_picture(cairo_t* const cairo, const char* const folder, const char* const prefix,
                         const char* const name)
{
  char path[4096];
  snprintf(path, sizeof path, "%s/%s%s.png", folder, prefix, name);
  const cairo_status_t status = cairo_surface_write_to_png(cairo_get_target(cairo), path);
  cairo_destroy(cairo);
  if (status != CAIRO_STATUS_SUCCESS) {
    fprintf(stderr, "gallery: %s: %s\n", path, cairo_status_to_string(status));
  }
  return status == CAIRO_STATUS_SUCCESS;
}

static void write_centred(cairo_t* const cairo, const double x, const double y, const double size,
                          const char* const text)
{
  cairo_text_extents_t extents;
  cairo_set_font_size(cairo, size);
  cairo_text_extents(cairo, text, &extents);
  cairo_move_to(cairo, x - extents.x_advance / 2, y);
  cairo_show_text(cairo, text);
  cairo_new_path(cairo);
}

// A strip through the whole song, with time from left to right.
static void draw_film(cairo_t* const cairo, const Cue cue, const size_t pixel_count,
                      const size_t width, const double left, const double top)
{
  const double seconds = (double)take.count * take.frame_seconds;
  take_play(&take, cue, (Layout){LAYOUT_STRIP, pixel_count, 1}, seconds, stills, width);
  lamps_draw_film(cairo, stills, width, left, top);
}

static cairo_t* draw_look(const char* const look)
{
  cairo_t* const cairo = begin_picture(880, 376);
  lamps_draw_grid(cairo, still_of(look, (Layout){LAYOUT_MATRIX, 60, 24}), 24, 24, 8);
  lamps_draw_ring(cairo, still_of(look, (Layout){LAYOUT_RING, 36, 1}), 644, 120, 84);
  const Still* const cans = still_of(look, (Layout){LAYOUT_GROUP, 4, 1});
  for (int i = 0; i < 4; ++i) {
    lamps_draw_can(cairo, cans->pixels[i], 816, 45 + 50 * i, 17);
  }
  lamps_draw_grid(cairo, still_of(look, (Layout){LAYOUT_STRIP, 104, 1}), 24, 240, 8);

  draw_film(cairo, cue_of(look_type_find(look)), 80, FILM_WIDTH, 24, 272);
  return cairo;
}

static cairo_t* draw_themes(void)
{
  const int pitch = 48;
  cairo_t* const cairo = begin_picture(FILM_WIDTH + 120, 40 + pitch * (int)theme_type_count);
  for (size_t i = 0; i < theme_type_count; ++i) {
    const double top = 24 + pitch * (double)i;
    Cue cue = cue_of(look_types);
    Error unused;
    theme_parse(theme_types[i].name, &cue.style.theme, &unused);
    draw_film(cairo, cue, 40, FILM_WIDTH, 96, top);
    cairo_set_source_rgb(cairo, 0.75, 0.78, 0.85);
    write_centred(cairo, 50, top + 26, 16, theme_types[i].name);
  }
  return cairo;
}

// The default look on a strip through the whole song, under the waveform.
static cairo_t* draw_song(void)
{
  const double margin = 24;
  const double wave_height = 110;
  cairo_t* const cairo = begin_picture(SONG_WIDTH + 48, 290);
  cairo_set_source_rgb(cairo, 0.55, 0.58, 0.66);
  for (size_t i = 0; i < take.count; ++i) {
    const double height = wave_height * take.peaks[i];
    const size_t x = i * SONG_WIDTH / take.count;
    cairo_rectangle(cairo, margin + (double)x, margin + (wave_height - height) / 2, 1, height);
    cairo_fill(cairo);
  }
  draw_film(cairo, cue_of(look_types), 120, SONG_WIDTH, margin, margin + wave_height + 12);
  return cairo;
}

static void write_notes(cairo_t* const cairo, const double x, const double y)
{
  const ChordlightFrame* const frame = take_frame(&take, moment_seconds);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const bool is_lit = frame->levels[i] > 0.25F;
    const ChordlightRgb colour = chordlight_hue_rgb(frame->hues[i]);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           is_lit ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_source_rgb(cairo, 0.36, 0.38, 0.46);
    if (is_lit) {
      cairo_set_source_rgb(cairo, colour.red, colour.green, colour.blue);
    }
    write_centred(cairo, x + (i - 5.5) * 46, y, is_lit ? 24 : 17, chordlight_class_name(i));
  }
}

static cairo_t* draw_stage(void)
{
  static const double can_x[] = {70, 230, 970, 1130};
  static const double can_lean[] = {0.2, -0.12, 0.12, -0.2};
  cairo_t* const cairo = begin_picture(1200, 520);
  const Still* const cans = still_of("linear", (Layout){LAYOUT_GROUP, 4, 1});
  for (int i = 0; i < 4; ++i) {
    lamps_draw_beam(cairo, cans->pixels[i], can_x[i], 460, can_lean[i]);
    lamps_draw_can(cairo, cans->pixels[i], can_x[i], 460, 26);
  }
  lamps_draw_grid(cairo, still_of("linear", (Layout){LAYOUT_STRIP, 96, 1}), 24, 30, 12);
  lamps_draw_grid(cairo, still_of("voronoi", (Layout){LAYOUT_MATRIX, 48, 24}), 312, 84, 12);
  lamps_draw_grid(cairo, still_of("notes", (Layout){LAYOUT_STRIP, 48, 1}), 312, 420, 12);
  write_notes(cairo, 600, 474);
  return cairo;
}

// The inline display at three widths.
static cairo_t* draw_display(void)
{
  static const int widths[] = {56, 104, 208};
  cairo_t* const cairo = begin_picture(416, 164);
  cairo_set_source_rgb(cairo, 0.22, 0.22, 0.23);
  cairo_paint(cairo);
  for (int i = 0, x = 12; i < 3; x += widths[i++] + 12) {
    const int height = (int)display_height((uint32_t)widths[i], 140);
    cairo_surface_t* const image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, widths[i], height);
    display_draw(take_frame(&take, moment_seconds), (uint32_t)widths[i], (uint32_t)height,
                 (uint32_t*)cairo_image_surface_get_data(image));
    cairo_surface_mark_dirty(image);
    cairo_set_source_surface(cairo, image, x, 152 - height);
    cairo_paint(cairo);
    cairo_surface_destroy(image);
  }
  return cairo;
}

int main(const int argc, char** const argv)
{
  if (argc != 2) {
    fprintf(stderr, "usage: gallery FOLDER\n");
    return EXIT_FAILURE;
  }
  if (!take_record(&take)) {
    fprintf(stderr, "gallery: out of memory\n");
    return EXIT_FAILURE;
  }
  moment_seconds = take_best_moment(&take);
  bool ok = save_picture(draw_stage(), argv[1], "", "chordlight") &&
            save_picture(draw_song(), argv[1], "", "song") &&
            save_picture(draw_themes(), argv[1], "", "themes") &&
            save_picture(draw_display(), argv[1], "", "display");
  for (size_t i = 0; ok && i < look_type_count; ++i) {
    ok = save_picture(draw_look(look_types[i].name), argv[1], "look-", look_types[i].name);
  }
  return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
