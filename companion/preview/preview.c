// SPDX-License-Identifier: ISC

// Each picture starts on the line below the cursor and puts the cursor back, so
// whatever else is printed, and however the terminal rewraps, the next one erases the right lines.

#include "companion/preview/preview.h"

#include "companion/base/spool.h"
#include "companion/look/rgb.h"
#include "lib/frame/frame.h"

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define HIDE_CURSOR "\033[?25l"
#define SHOW_CURSOR "\033[?25h"
#define WRAP_OFF "\033[?7l"
#define WRAP_ON "\033[?7h"
#define ERASE_LINE "\r\033[K"
#define NEXT_LINE "\n" ERASE_LINE
#define LINES_UP "\033[%dA"

// Never from the top line, where tmux would copy the screen into its scrollback each time.
#define ERASE_BELOW "\033[J"

enum {
  MOST_COLUMNS = 240,
  MOST_PICTURE_ROWS = 16,
  STRIP_ROWS = 2,
  OTHER_ROWS = 4, // The cursor's, a gap, the levels and the names.
  CELL_BYTES = 48,
};

// About 30 pictures a second.
static const double picture_seconds = 0.03;

// How long a stalled terminal may hold up the end of the program.
static const double closing_seconds = 0.5;

// Plain lines are for reading, so they come no faster than this.
static const double line_seconds = 0.25;

// Notes are named from this level up.
static const float named_level = 0.25F;

static const ChordlightRgb unlit_grey = {0.4F, 0.4F, 0.4F};

typedef struct {
  char text[96];
} Names;

struct Preview {
  int descriptor;
  Spool* spool;
  bool is_terminal;
  bool has_picture;
  double next_seconds;
  Names printed;
  size_t length;
  char text[(MOST_PICTURE_ROWS + OTHER_ROWS) * MOST_COLUMNS * CELL_BYTES];
};

static bool is_colour_terminal(const int descriptor)
{
  const char* const name = getenv("TERM");
  const char* const no_colour = getenv("NO_COLOR");
  return isatty(descriptor) && !(name && !strcmp(name, "dumb")) && !(no_colour && *no_colour);
}

Preview* preview_new(const int descriptor)
{
  Preview* const preview = calloc(1, sizeof *preview);
  Spool* const spool = preview ? spool_new(descriptor, sizeof preview->text) : NULL;
  if (!spool) {
    free(preview);
    return NULL;
  }
  preview->descriptor = descriptor;
  preview->spool = spool;
  preview->is_terminal = is_colour_terminal(descriptor);
  return preview;
}

__attribute__((format(printf, 2, 3))) static void put(Preview* const preview,
                                                      const char* const format, ...)
{
  const size_t room = sizeof preview->text - preview->length;
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(preview->text + preview->length, room, format, arguments);
  va_end(arguments);
  if (length > 0 && (size_t)length < room) {
    preview->length += (size_t)length;
  }
}

static void send_text(Preview* const preview)
{
  if (preview->length) {
    spool_put(preview->spool, preview->text, preview->length);
  }
  preview->length = 0;
}

static Names note_names(const ChordlightFrame* const frame)
{
  Names names = {"notes"};
  size_t length = strlen(names.text);
  const size_t heading_length = length;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (frame->levels[i] >= named_level) {
      length += (size_t)sprintf(names.text + length, " %s", chordlight_class_name(i));
    }
  }
  if (length == heading_length) {
    return (Names){"no notes"};
  }
  const char* const chord = chordlight_chord_name(frame->chord_root, frame->chord);
  if (*chord) {
    sprintf(names.text + length, ", chord %.8s", chord);
  }
  return names;
}

static void print_line(Preview* const preview, const double seconds,
                       const ChordlightFrame* const frame)
{
  const Names names = note_names(frame);
  if (strcmp(names.text, preview->printed.text) != 0) {
    preview->printed = names;
    preview->next_seconds = seconds + line_seconds;
    put(preview, "%7.2f s  %s\n", seconds, names.text);
  }
}

static int colour_byte(const float amount)
{
  return (int)(clamp_unit(amount) * 255 + 0.5F);
}

static void put_colour(Preview* const preview, const bool is_background, const ChordlightRgb colour)
{
  put(preview, "\033[%d;2;%d;%d;%dm", is_background ? 48 : 38, colour_byte(colour.red),
      colour_byte(colour.green), colour_byte(colour.blue));
}

// Returns the pixel at a place that is given in shares of the width and the height.
static ChordlightRgb sample(const Layout layout, const ChordlightRgb* const pixels, const float x,
                            const float y)
{
  const size_t row = (size_t)(y * (float)layout.height);
  return pixels[row * layout.width + (size_t)(x * (float)layout.width)];
}

static void put_fixture(Preview* const preview, const Layout layout,
                        const ChordlightRgb* const pixels, const int columns, const int rows)
{
  for (int row = 0; row < rows; ++row) {
    put(preview, NEXT_LINE);
    for (int column = 0; column < columns; ++column) {
      const float x = ((float)column + 0.5F) / (float)columns;
      put_colour(preview, true, sample(layout, pixels, x, ((float)row + 0.75F) / (float)rows));
      if (layout.height == 1) {
        put(preview, " ");
      } else {
        put_colour(preview, false, sample(layout, pixels, x, ((float)row + 0.25F) / (float)rows));
        put(preview, "▀");
      }
    }
    put(preview, "\033[0m");
  }
}

static ChordlightRgb class_colour(const ChordlightFrame* const frame, const int pitch_class)
{
  // A little white keeps blue letters legible on black.
  const float hue = frame->hues[pitch_class];
  return rgb_mix(chordlight_hue_rgb(isfinite(hue) ? hue : 0), (ChordlightRgb){1, 1, 1}, 0.2F);
}

static void put_levels(Preview* const preview, const ChordlightFrame* const frame, const int gap)
{
  static const char* const bars[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  put(preview, NEXT_LINE);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const char* const bar = bars[(int)(clamp_unit(frame->levels[i]) * 8 + 0.5F)];
    put_colour(preview, false, class_colour(frame, i));
    put(preview, "%s%s%*s", bar, bar, gap, "");
  }
}

static void put_names(Preview* const preview, const ChordlightFrame* const frame, const int gap)
{
  put(preview, NEXT_LINE ERASE_BELOW);
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const bool is_lit = frame->levels[i] >= named_level;
    put(preview, is_lit ? "\033[1m" : "\033[22m");
    put_colour(preview, false, is_lit ? class_colour(frame, i) : unlit_grey);
    put(preview, "%-2s%*s", chordlight_class_name(i), gap, "");
  }
  put(preview, "\033[0;1m %s\033[0m", chordlight_chord_name(frame->chord_root, frame->chord));
}

static int least(const int a, const int b)
{
  return a < b ? a : b;
}

static void draw_picture(Preview* const preview, const ChordlightFrame* const frame,
                         const Layout layout, const ChordlightRgb* const pixels)
{
  struct winsize size = {0};
  if (ioctl(preview->descriptor, TIOCGWINSZ, &size) || !size.ws_col || !size.ws_row) {
    size = (struct winsize){.ws_row = 24, .ws_col = 80};
  }
  if (size.ws_row <= OTHER_ROWS) {
    return;
  }
  int columns = least(size.ws_col, MOST_COLUMNS);
  int rows = least(size.ws_row - OTHER_ROWS, layout.height == 1 ? STRIP_ROWS : MOST_PICTURE_ROWS);
  if (layout.height > 1) {
    // Half a character is about square.
    const float columns_a_row = 2 * (float)layout.width / (float)layout.height;
    rows = (int)ceilf(lesser((float)rows, (float)columns / columns_a_row));
    columns = (int)ceilf(lesser((float)columns, (float)rows * columns_a_row));
  }
  const int gap = size.ws_col >= 60 ? 2 : size.ws_col >= 44 ? 1 : 0;

  put(preview, HIDE_CURSOR WRAP_OFF ERASE_LINE);
  put_fixture(preview, layout, pixels, columns, rows);
  put(preview, NEXT_LINE);
  put_levels(preview, frame, gap);
  put_names(preview, frame, gap);
  put(preview, "\r" LINES_UP WRAP_ON SHOW_CURSOR, rows + OTHER_ROWS - 1);
  preview->has_picture = true;
}

void preview_draw(Preview* const preview, const double seconds, const ChordlightFrame* frame,
                  const Layout layout, const ChordlightRgb* const pixels)
{
  const ChordlightFrame silence = frame_silence();
  frame = frame ? frame : &silence;
  if (seconds < preview->next_seconds ||
      (preview->is_terminal && spool_has_backlog(preview->spool))) {
    return;
  }
  if (preview->is_terminal) {
    preview->next_seconds = seconds + picture_seconds;
    draw_picture(preview, frame, layout, pixels);
  } else {
    print_line(preview, seconds, frame);
  }
  send_text(preview);
}

void preview_free(Preview* const preview)
{
  if (!preview) {
    return;
  }
  if (preview->has_picture) {
    // Ctrl-C makes a terminal discard what it has not shown, which may be a picture's end.
    put(preview, "\033[0m" WRAP_ON SHOW_CURSOR);
    put(preview, ERASE_LINE NEXT_LINE ERASE_BELOW LINES_UP, 1);
    send_text(preview);
  }
  spool_flush(preview->spool, closing_seconds);
  spool_free(preview->spool);
  free(preview);
}
