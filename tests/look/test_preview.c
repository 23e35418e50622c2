// SPDX-License-Identifier: ISC

#include "companion/preview/preview.h"
#include "tests/look/fixtures.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

static const Layout lamp = {LAYOUT_STRIP, 1, 1};
static const ChordlightRgb yellow = {1, 1, 0};

typedef struct {
  int reader, writer;
} Channel;

static void resize(const Channel terminal, const unsigned short rows, const unsigned short columns)
{
  const struct winsize size = {.ws_row = rows, .ws_col = columns};
  ck_assert_int_eq(ioctl(terminal.reader, TIOCSWINSZ, &size), 0);
}

static Channel open_terminal(void)
{
  setenv("TERM", "xterm", 1);
  unsetenv("NO_COLOR");
  const int reader = posix_openpt(O_RDWR | O_NOCTTY);
  ck_assert(reader >= 0 && !grantpt(reader) && !unlockpt(reader));
  const Channel terminal = {reader, open(ptsname(reader), O_RDWR | O_NOCTTY)};
  resize(terminal, 24, 40);
  return terminal;
}

static char* read_through(const Channel channel, const char* const end)
{
  static char text[65536];
  text[0] = '\0';
  for (size_t length = 0; !strstr(text, end); text[length] = '\0') {
    const ssize_t count = read(channel.reader, text + length, sizeof text - 1 - length);
    ck_assert_int_gt(count, 0);
    length += (size_t)count;
  }
  return text;
}

static const char* receive_picture(const Channel terminal)
{
  return read_through(terminal, "\033[?25h");
}

// Returns all that was written so far. A pty passes text on later, so a mark shows where it ends.
static const char* receive(const Channel channel)
{
  ck_assert_int_eq(write(channel.writer, "$", 1), 1);
  char* const text = read_through(channel, "$");
  *strchr(text, '$') = '\0';
  return text;
}

static int count_of(const char* text, const char* const part)
{
  int count = 0;
  while ((text = strstr(text, part))) {
    ++count;
    ++text;
  }
  return count;
}

static ChordlightFrame a_minor(void)
{
  ChordlightFrame frame = FRAME(57, 60, 64);
  frame.chord_root = 9;
  frame.chord = CHORDLIGHT_CHORD_MINOR;
  return frame;
}

START_TEST(a_pipe_gets_a_plain_line_for_each_change)
{
  int ends[2];
  ck_assert_int_eq(pipe(ends), 0);
  Preview* const preview = preview_new(ends[1]);
  const ChordlightFrame frame = a_minor();
  for (int i = 0; i < 200; ++i) {
    preview_draw(preview, i / 100.0, i < 100 ? &frame : NULL, lamp, &yellow);
  }
  preview_free(preview);
  ck_assert_str_eq(receive((Channel){ends[0], ends[1]}),
                   "   0.00 s  notes C E A, chord Am\n   1.00 s  no notes\n");
}
END_TEST

START_TEST(no_color_gets_plain_lines_in_a_terminal)
{
  const Channel terminal = open_terminal();
  setenv("NO_COLOR", "1", 1);
  Preview* const preview = preview_new(terminal.writer);
  preview_draw(preview, 0, NULL, lamp, &yellow);
  preview_free(preview);
  ck_assert_str_eq(receive(terminal), "   0.00 s  no notes\r\n");
}
END_TEST

START_TEST(the_strip_is_as_wide_as_the_terminal_after_a_resize)
{
  const Channel terminal = open_terminal();
  Preview* const preview = preview_new(terminal.writer);
  const ChordlightFrame frame = a_minor();
  const unsigned short widths[] = {40, 1, 50};
  for (int i = 0; i < 3; ++i) {
    resize(terminal, 24, widths[i]);
    preview_draw(preview, i, &frame, lamp, &yellow);
    const char* const text = receive_picture(terminal);
    ck_assert_int_eq(count_of(text, "\033[48;2;255;255;0m "), 2 * widths[i]);
    ck_assert_int_eq(count_of(text, " Am"), 1);
  }
  preview_free(preview);
}
END_TEST

START_TEST(each_picture_puts_the_cursor_back_and_the_end_wipes_it)
{
  const Channel terminal = open_terminal();
  Preview* const preview = preview_new(terminal.writer);
  preview_draw(preview, 0, NULL, lamp, &yellow);
  const char* const text = receive_picture(terminal);
  ck_assert_int_eq(count_of(text, "\n"), 5);
  ck_assert_str_eq(strrchr(text, 'm'), "m\r\033[5A\033[?7h\033[?25h");
  preview_free(preview);
  ck_assert_str_eq(receive(terminal), "\033[0m\033[?7h\033[?25h\r\033[K\r\n\r\033[K\033[J\033[1A");
}
END_TEST

START_TEST(a_terminal_that_nobody_reads_does_not_hold_up_the_show)
{
  const Channel terminal = open_terminal();
  resize(terminal, 500, 1000);
  const Stage stage = stage_new("linear", (Layout){LAYOUT_MATRIX, 300, 40});

  // Like another user's terminal, this one cannot be opened anew with other flags.
  struct rlimit files;
  ck_assert(!getrlimit(RLIMIT_NOFILE, &files));
  ck_assert(!setrlimit(RLIMIT_NOFILE, &(struct rlimit){(rlim_t)terminal.writer, files.rlim_max}));
  Preview* const preview = preview_new(terminal.writer);
  ck_assert(!setrlimit(RLIMIT_NOFILE, &files));

  for (int i = 0; i < 1000; ++i) {
    preview_draw(preview, i, NULL, stage.layout, stage.pixels);
  }
  struct pollfd input = {.fd = terminal.reader, .events = POLLIN};
  ck_assert_int_eq(poll(&input, 1, 10000), 1);
  ck_assert_int_eq(fcntl(terminal.writer, F_GETFL) & O_NONBLOCK, 0);
  preview_free(preview);
  stage_free(stage);
}
END_TEST

void add_preview_tests(TCase* const tests)
{
  tcase_add_test(tests, a_pipe_gets_a_plain_line_for_each_change);
  tcase_add_test(tests, no_color_gets_plain_lines_in_a_terminal);
  tcase_add_test(tests, the_strip_is_as_wide_as_the_terminal_after_a_resize);
  tcase_add_test(tests, each_picture_puts_the_cursor_back_and_the_end_wipes_it);
  tcase_add_test(tests, a_terminal_that_nobody_reads_does_not_hold_up_the_show);
}
