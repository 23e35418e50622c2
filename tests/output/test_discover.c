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

START_TEST(the_lights_of_wled_are_read_only_once_they_are_complete)
{
  static const char response[] = "HTTP/1.1 200 OK\r\n\r\n{\"count\":9,\"leds\":{\"count\":144}";
  WledInfo info;
  for (size_t size = 1; size <= strlen(response); ++size) {
    uint8_t* const bytes = cut(response, size);
    ck_assert_int_eq(reply_read_wled(bytes, size, &info), size == strlen(response));
    free(bytes);
  }
  ck_assert_uint_eq(info.pixel_count, 144);
}
END_TEST

static const struct {
  const char* leds;
  WledInfo info;
} wled_lights[] = {
    {"{'count':4294967297}", {0}},
    {"{'count':-1}", {0}},
    {"[60]", {0}},
    {" {'fps': 0, 'count': 30, 'lc': 1, 'rgbw': false}", {.pixel_count = 30}},
    {"{'count':96,'matrix':{'w':12,'h':8},'seglc':[1]}", {96, 12, 8, false}},
    {"{'count':96,'matrix':{'w':12}}", {.pixel_count = 96}},
    {"{'count':96,'matrix':{'w':65535,'h':65535}}", {.pixel_count = 96}},
    {"{'count':5,'lc':3,'rgbw':true}", {5, 0, 0, true}},
    {"{'count':5,'rgbw':true}", {5, 0, 0, true}},
    {"{'count':5,'lc':7}", {5, 0, 0, true}},
    {"{'count':5,'lc':1,'rgbw':true}", {.pixel_count = 5}},  // It makes its own white.
    {"{'count':5,'lc':3,'rgbw':false}", {.pixel_count = 5}}, // An RGB strip, and a white one.
};

START_TEST(wled_tells_its_shape_and_whether_it_takes_white)
{
  char response[128];
  snprintf(response, sizeof response, "{'ver':'0.15.1','leds':%s,'str':fa", wled_lights[_i].leds);
  for (char* quote = response; (quote = strchr(quote, '\''));) {
    *quote = '"';
  }
  const WledInfo expected = wled_lights[_i].info;
  WledInfo info;
  ck_assert_int_eq(reply_read_wled((const uint8_t*)response, strlen(response), &info),
                   expected.pixel_count > 0);
  ck_assert_uint_eq(info.pixel_count, expected.pixel_count);
  ck_assert_uint_eq(info.width, expected.width);
  ck_assert_uint_eq(info.height, expected.height);
  ck_assert_int_eq(info.takes_white, expected.takes_white);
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

/// Searches a folder that has ttyACM0, ttyS0, and ttyUSB0 with a link by this id.
static void find_serial_with(const char* const id)
{
  static const char* const files[] = {"ttyACM0", "ttyS0", "ttyUSB0"};
  char link[128];
  snprintf(link, sizeof link, "serial/by-id/%s", id);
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
}

static Target found_target(const size_t index)
{
  Target target;
  Error error;
  ck_assert(target_parse(discovery.devices[index].url, NULL, &target, &error));
  return target;
}

START_TEST(serial_ports_are_listed_by_their_lasting_names)
{
  find_serial_with("usb-ENTTEC_DMX_USB_PRO_it's #1?");
  ck_assert_uint_eq(discovery.device_count, 2);
  assert_contains(discovery.devices[0].url, "adalight:/");
  assert_contains(discovery.devices[0].url, "/ttyACM0?pixels=");
  ck_assert(!strpbrk(discovery.devices[1].url, "' "));
  const Target target = found_target(1);
  ck_assert_str_eq(target_protocol_name(&target), "Enttec DMX USB Pro");
  ck_assert_str_eq(strstr(target.address, "/serial/"),
                   "/serial/by-id/usb-ENTTEC_DMX_USB_PRO_it's #1?");
}
END_TEST

START_TEST(a_bare_ftdi_chip_may_be_a_board_or_a_dmx_cable)
{
  find_serial_with("usb-FTDI_FT232R_USB_UART_A50285BI-if00-port0");
  ck_assert_uint_eq(discovery.device_count, 3);
  const Target board = found_target(1);
  const Target cable = found_target(2);
  ck_assert_str_eq(target_protocol_name(&board), "Adalight");
  ck_assert_str_eq(target_protocol_name(&cable), "Open DMX");
  ck_assert_str_eq(cable.address, board.address);
}
END_TEST

START_TEST(a_board_that_may_run_wled_is_kept_safe)
{
  find_serial_with("usb-1a86_USB_Serial-if00-port0");
  ck_assert(found_target(1).wled_safe);
  find_serial_with("usb-Arduino__www.arduino.cc__0043_1-if00");
  ck_assert(!found_target(1).wled_safe);
}
END_TEST

void add_discover_tests(TCase* const tests)
{
  tcase_add_test(tests, a_poll_reply_gives_the_universes_of_its_outputs);
  tcase_add_test(tests, a_poll_reply_of_any_bytes_stays_in_bounds);
  tcase_add_test(tests, the_lights_of_wled_are_read_only_once_they_are_complete);
  tcase_add_loop_test(tests, wled_tells_its_shape_and_whether_it_takes_white, 0,
                      COUNT_OF(wled_lights));
  tcase_add_test(tests, the_list_is_bounded_and_its_names_are_printable);
  tcase_add_test(tests, serial_ports_are_listed_by_their_lasting_names);
  tcase_add_test(tests, a_bare_ftdi_chip_may_be_a_board_or_a_dmx_cable);
  tcase_add_test(tests, a_board_that_may_run_wled_is_kept_safe);
}
