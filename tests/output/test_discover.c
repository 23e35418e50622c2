// SPDX-License-Identifier: ISC

#include "companion/discover/finders.h"
#include "companion/discover/replies.h"
#include "companion/output/target.h"
#include "companion/output/url.h"
#include "tests/output/unit_tests.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Net 1, subnet 2, and three ports: an output, an input, and one that is both.
static const uint8_t poll_reply[239] = {
    'A',        'r', 't', '-',       'N',  'e',  't',  0,    0x00,      0x21, [18] = 1, 2,
    [26] = 'P', 'a', 'r', [173] = 3, 0x80, 0x40, 0xC0, 0x80, [190] = 3, 4,    0x25,     6,
};

static Discovery discovery;

/// Returns a copy of just that size, so that a sanitizer sees any read past it.
static uint8_t* cut(const void* const bytes, const size_t size)
{
  return memcpy(malloc(size), bytes, size);
}

START_TEST(a_poll_reply_gives_the_universes_of_its_outputs)
{
  ArtnetNode node;
  ck_assert(reply_read_artnet(poll_reply, sizeof poll_reply, &node));
  ck_assert_str_eq(node.name, "Par");
  ck_assert_uint_eq(node.universe_count, 2);
  ck_assert_uint_eq(node.universes[0], 0x123);
  ck_assert_uint_eq(node.universes[1], 0x125);
}
END_TEST

START_TEST(a_poll_reply_of_any_bytes_stays_in_bounds)
{
  uint8_t full[sizeof poll_reply];
  memset(full, 0xFF, sizeof full);
  ArtnetNode node;
  ck_assert(!reply_read_artnet(full, sizeof full, &node));
  memcpy(full, poll_reply, 10);
  for (size_t size = 1; size <= sizeof full; ++size) {
    uint8_t* const bytes = cut(full, size);
    ck_assert_int_eq(reply_read_artnet(bytes, size, &node), size >= 194);
    free(bytes);
  }
  ck_assert_uint_eq(strlen(node.name), 64);
  ck_assert_uint_eq(node.universe_count, 4);
  ck_assert_uint_eq(node.universes[3], 32767);
}
END_TEST

START_TEST(a_pixel_count_is_read_only_once_it_is_complete)
{
  static const char response[] = "HTTP/1.1 200 OK\r\n\r\n{\"count\":9,\"leds\":{\"count\":144,";
  for (size_t size = 1; size <= strlen(response); ++size) {
    uint8_t* const bytes = cut(response, size);
    ck_assert_uint_eq(reply_read_wled_pixel_count(bytes, size), size == strlen(response) ? 144 : 0);
    free(bytes);
  }
  static const uint8_t huge[] = "\"leds\":{\"count\":4294967297}";
  ck_assert_uint_eq(reply_read_wled_pixel_count(huge, sizeof huge), 0);
}
END_TEST

START_TEST(the_list_is_bounded_and_its_names_are_printable)
{
  discovery.device_count = 0;
  for (int i = 0; i <= DISCOVERY_MAX_DEVICES * 2; ++i) {
    ck_assert(!discovery.is_cut_short);
    Device device = {.name = "a\x1B[2J\n\x9B"};
    snprintf(device.url, sizeof device.url, "ddp://host%d", i / 2);
    discovery_add(&discovery, &device);
  }
  ck_assert(discovery.is_cut_short);
  ck_assert_str_eq(discovery.devices[0].name, "a?[2J??");
}
END_TEST

START_TEST(serial_ports_are_listed_by_their_lasting_names)
{
  static const char* const files[] = {"ttyACM0", "ttyS0", "ttyUSB0"};
  static const char link[] = "serial/by-id/usb-ENTTEC_DMX_USB_PRO_it's #1?";
  char folder[] = "/tmp/chordlight-XXXXXX";
  ck_assert(mkdtemp(folder) && !chdir(folder) && !mkdir("serial", 0700) &&
            !mkdir("serial/by-id", 0700));
  for (int i = 0; i < COUNT_OF(files); ++i) {
    close(creat(files[i], 0600));
  }
  ck_assert(!symlink("../../ttyUSB0", link));
  discovery.device_count = 0;
  find_serial(folder, &discovery);

  for (int i = 0; i < COUNT_OF(files); ++i) {
    unlink(files[i]);
  }
  ck_assert(!unlink(link) && !rmdir("serial/by-id") && !rmdir("serial") && !rmdir(folder));

  Target target;
  Error error;
  ck_assert_uint_eq(discovery.device_count, 2);
  assert_contains(discovery.devices[0].url, "adalight:/");
  assert_contains(discovery.devices[0].url, "/ttyACM0?pixels=");
  ck_assert(!strpbrk(discovery.devices[1].url, "' "));
  ck_assert(target_parse(discovery.devices[1].url, NULL, &target, &error));
  ck_assert_str_eq(target_protocol_name(&target), "Enttec DMX USB Pro");
  ck_assert_str_eq(target.address + sizeof folder, link);
}
END_TEST

void add_discover_tests(TCase* const tests)
{
  tcase_add_test(tests, a_poll_reply_gives_the_universes_of_its_outputs);
  tcase_add_test(tests, a_poll_reply_of_any_bytes_stays_in_bounds);
  tcase_add_test(tests, a_pixel_count_is_read_only_once_it_is_complete);
  tcase_add_test(tests, the_list_is_bounded_and_its_names_are_printable);
  tcase_add_test(tests, serial_ports_are_listed_by_their_lasting_names);
}
