// SPDX-License-Identifier: ISC

#include "companion/base/file.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"
#include "companion/rig/file/watcher.h"
#include "tests/rig/rig_tests.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[32];

static void enter_new_folder(void)
{
  snprintf(folder, sizeof folder, "/tmp/chordlight-rig-XXXXXX");
  ck_assert(mkdtemp(folder) && !chdir(folder));
}

/// Fails if a test left a temporary file behind.
static void leave_folder(void)
{
  unlink("r.ini");
  unlink("r.ini.bak");
  unlink("link.ini");
  ck_assert(!chdir("/") && !rmdir(folder));
}

static void put(const char* const path, const char* const bytes, const size_t size)
{
  FILE* const file = fopen(path, "wb");
  ck_assert(file && fwrite(bytes, 1, size, file) == size && !fclose(file));
}

static void assert_holds(const char* const path, const char* const expected, const size_t length)
{
  Error error = {""};
  size_t size = 0;
  char* const bytes = file_read(path, 4096, &size, &error);
  ck_assert_msg(bytes, "%s", error.text);
  ck_assert_uint_eq(size, length);
  ck_assert_mem_eq(bytes, expected, length);
  free(bytes);
}

static bool add(const char* const path, const char* const name, const char* const url,
                Error* const error)
{
  char* const text = rig_text_read(path, error);
  char* const longer = text ? rig_text_add_fixture(text, name, url, error) : NULL;
  const bool is_saved = longer && rig_text_save(path, text, longer, error);
  free(longer);
  free(text);
  return is_saved;
}

START_TEST(the_first_device_makes_a_file_that_loads)
{
  enter_new_folder();
  Error error = {""};
  ck_assert_msg(add("r.ini", "<script> \"é\" #x", "adalight:/dev/a #b", &error), "%s", error.text);
  Rig* const rig = rig_load("r.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  ck_assert_str_eq(rig->fixtures[0].name, "<script> \"é\" #x");
  ck_assert_str_eq(rig->outputs[0].target.address, "/dev/a #b");
  rig_free(rig);
  leave_folder();
}
END_TEST

START_TEST(saving_keeps_comments_line_ends_permissions_links_and_the_previous_version)
{
  static const char before[] = "; caf\xE9\r\n[rig] # mine";
  static const char after[] = "; caf\xE9\r\n[rig] # mine\r\n\r\n"
                              "[ring b]\r\nto = ddp://127.0.0.1?pixels=9&shape=ring\r\n";
  enter_new_folder();
  put("r.ini", before, strlen(before));
  ck_assert(!chmod("r.ini", 0640) && !symlink("r.ini", "link.ini"));
  Error error = {""};
  ck_assert_msg(add("link.ini", "b", "ddp://127.0.0.1?pixels=9&shape=ring", &error), "%s",
                error.text);
  assert_holds("r.ini", after, strlen(after));
  assert_holds("r.ini.bak", before, strlen(before));
  struct stat status;
  ck_assert(!stat("r.ini", &status) && (status.st_mode & ACCESSPERMS) == 0640);
  leave_folder();
}
END_TEST

START_TEST(saving_keeps_utf16)
{
  static const uint16_t before[] = u"\uFEFF# \u266B\n";
  static const uint16_t after[] = u"\uFEFF# \u266B\n\n[relay é]\nto = osc://127.0.0.1\n";
  enter_new_folder();
  put("r.ini", (const char*)before, sizeof before - 2);
  Error error = {""};
  ck_assert_msg(add("r.ini", "é", "osc://127.0.0.1", &error), "%s", error.text);
  assert_holds("r.ini", (const char*)after, sizeof after - 2);
  leave_folder();
}
END_TEST

static const char* const bad_additions[][3] = {
    {"b\n[rig", "ddp://127.0.0.2", "a name must be"},
    {"b\rfps", "ddp://127.0.0.2", "a name must be"},
    {"b] ;", "ddp://127.0.0.2", "a name must be"},
    {"b\xFF", "ddp://127.0.0.2", "a name must be"},
    {" ", "ddp://127.0.0.2", "the name is missing"},
    {"b", "adalight:/dev/x\n[rig]\nflash_limit = off", "one line"},
    {"b", "ddp://127.0.0.2?look=a%0Ab", "control character"},
    {"A", "ddp://127.0.0.2", "there is one already"},
    {"b", "ddp://127.0.0.1?start=2", "overlaps"},
};

START_TEST(a_bad_addition_leaves_the_file_alone)
{
  static const char text[] = STRIP "pixels = 3\n";
  enter_new_folder();
  put("r.ini", text, strlen(text));
  Error error = {""};
  ck_assert(!add("r.ini", bad_additions[_i][0], bad_additions[_i][1], &error));
  assert_contains(error.text, bad_additions[_i][2]);
  assert_holds("r.ini", text, strlen(text));
  leave_folder();
}
END_TEST

/// Polls for a second of pretended time.
static int count_saves(Watcher* const watcher, double* const now_seconds)
{
  int count = 0;
  for (int i = 0; i < 20; ++i) {
    *now_seconds += 0.05;
    count += watcher_poll(watcher, *now_seconds);
  }
  return count;
}

START_TEST(the_watcher_reports_each_kind_of_save_once)
{
  enter_new_folder();
  put("r.ini", "a", 1);
  ck_assert(!symlink("r.ini", "link.ini"));
  Watcher* const watcher = watcher_new(_i ? "link.ini" : "r.ini");
  double now_seconds = 0;
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 0);

  put("r.ini", "", 0);
  ck_assert(!watcher_poll(watcher, now_seconds));
  put("r.ini", "ab", 2);
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 1);

  put("new", "cd", 2);
  ck_assert(!rename("new", "r.ini"));
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 1);

  ck_assert(!rename("r.ini", "r.ini.bak"));
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 0);
  put("r.ini", "ef", 2);
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 1);
  watcher_free(watcher);
  leave_folder();
}
END_TEST

START_TEST(the_watcher_follows_the_files_that_the_rig_names)
{
  enter_new_folder();
  const char* text = STRIP "map = a.json\n";
  put("r.ini", text, strlen(text));
  Watcher* const watcher = watcher_new("r.ini");
  double now_seconds = 0;
  put("a.json", "1", 1);
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 1);

  text = "[dmx a]\nto = artnet://127.0.0.1?definition=b.json\n";
  put("r.ini", text, strlen(text));
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 1);
  put("a.json", "12", 2);
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 0);
  put("b.json", "1", 1);
  ck_assert_int_eq(count_saves(watcher, &now_seconds), 1);
  watcher_free(watcher);
  ck_assert(!unlink("a.json") && !unlink("b.json"));
  leave_folder();
}
END_TEST

START_TEST(a_save_gives_way_to_whoever_wrote_since_the_reading)
{
  enter_new_folder();
  static const char theirs[] = STRIP "pixels = 2\n";
  put("r.ini", theirs, strlen(theirs));
  Error error = {""};
  ck_assert(!rig_text_save("r.ini", STRIP "pixels = 1\n", STRIP "pixels = 3\n", &error));
  assert_contains(error.text, "another program");
  ck_assert(access("r.ini.bak", F_OK));

  // The last look at the file, just before the new one takes its place.
  static const char* const stale[] = {STRIP "pixels = 1\n", STRIP, STRIP "pixels = 2\n\n", NULL};
  for (int i = 0; i < COUNT(stale); ++i) {
    const size_t size = stale[i] ? strlen(stale[i]) : 0;
    ck_assert(!file_write_if_unchanged("r.ini", "ours", 4, stale[i], size, &error));
    assert_contains(error.text, "another program");
  }
  assert_holds("r.ini", theirs, strlen(theirs));
  leave_folder();
}
END_TEST

void add_save_tests(TCase* const tests)
{
  tcase_add_test(tests, the_first_device_makes_a_file_that_loads);
  tcase_add_test(tests, saving_keeps_comments_line_ends_permissions_links_and_the_previous_version);
  tcase_add_test(tests, saving_keeps_utf16);
  tcase_add_test(tests, a_save_gives_way_to_whoever_wrote_since_the_reading);
  tcase_add_loop_test(tests, a_bad_addition_leaves_the_file_alone, 0, COUNT(bad_additions));
  tcase_add_loop_test(tests, the_watcher_reports_each_kind_of_save_once, 0, 2);
  tcase_add_test(tests, the_watcher_follows_the_files_that_the_rig_names);
}
