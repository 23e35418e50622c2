// SPDX-License-Identifier: ISC

// Colour wheels, and how a lamp looks from its bytes.

#include "companion/look/rgb.h"
#include "companion/patch/patch.h"
#include "companion/patch/readback.h"
#include "tests/rig/lamp_trial.h"
#include "tests/rig/rig_tests.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// clang-format off

#define RANGE(low, high, more, label) \
  "<Capability Min='" #low "' Max='" #high "' " more ">" label "</Capability>"
#define MACRO(colour) "Preset='ColorMacro' Res1='" colour "'"
#define WHEEL(name, ranges) "<Channel Name='" name "'><Group>Colour</Group>" ranges "</Channel>"
#define QLC(channels, uses) \
  "<FixtureDefinition><Channel Name='D' Preset='IntensityDimmer'/>" channels \
  "<Mode Name='m'><Channel Number='0'>D</Channel>" uses "</Mode></FixtureDefinition>"
#define USE(number, name) "<Channel Number='" #number "'>" name "</Channel>"
#define OPEN_AND_RED RANGE(0, 9, "", "Open / white") RANGE(10, 20, "", "Red")
#define QLC_WHEEL(ranges) QLC(WHEEL("Colour", OPEN_AND_RED ranges), USE(1, "Colour"))

#define OFL(capability) \
  "{'wheels': {'Colour': {'slots': [{'type': 'Open'}, {'type': 'Color', 'colors': ['#ff0000']}," \
  " {'type': 'Color', 'name': 'Blue'}, {'type': 'Color', 'colors': ['#00ff00', '#0000ff']}]}}," \
  " 'availableChannels': {'D': {'capability': {'type': 'Intensity'}}, 'Colour': {'capabilities': [" \
  " {'dmxRange': [0, 9], 'type': 'WheelSlot', 'slotNumber': 1}," \
  " {'dmxRange': [10, 20], 'type': 'WheelSlot', 'slotNumber': 2}," \
  " {'dmxRange': [30, 40], " capability "}]}}, 'modes': [{'name': 'm', 'channels': ['D', 'Colour']}]}"

// The chromaticities are those of sRGB's primaries and its white.
#define GDTF(set, function) \
  "<GDTF><FixtureType><Wheels><Wheel Name='W'><Slot Name='Open' Color='0.3127,0.329,100'/>" \
  "<Slot Name='A' Color='0.64,0.33,21'/><Slot Name='B' Color='0.15,0.06,7'/>" \
  "<Slot Name='C' Color='0.3127,0.329,100'/></Wheel></Wheels><DMXModes><DMXMode Name='m'><DMXChannels>" \
  "<DMXChannel Offset='1'><LogicalChannel Attribute='Dimmer'/></DMXChannel>" \
  "<DMXChannel Offset='2'><LogicalChannel Attribute='Color1'><ChannelFunction Attribute='Color1' Wheel='W'>" \
  "<ChannelSet WheelSlotIndex='1'/><ChannelSet DMXFrom='10/1' WheelSlotIndex='2'/>" \
  "<ChannelSet DMXFrom='21/1'/><ChannelSet DMXFrom='30/1' " set "/></ChannelFunction>" \
  "<ChannelFunction Attribute='" function "' Wheel='W' DMXFrom='41/1'>" \
  "<ChannelSet DMXFrom='41/1' WheelSlotIndex='3'/></ChannelFunction>" \
  "</LogicalChannel></DMXChannel></DMXChannels></DMXMode></DMXModes></FixtureType></GDTF>"

#define TWO "1: ffffff 0 ff0000 15"
#define THREE TWO " 0000ff 35"

/// Definitions, with the channels that turn and their slots.
static const char* const definitions[][2] = {
    {QLC_WHEEL(RANGE(30, 40, MACRO("#000080"), "Colour 2")), THREE},
    {QLC_WHEEL(RANGE(30, 40, "Color='#0000ff'", "Colour 2")), THREE},
    {QLC_WHEEL(RANGE(30, 40, MACRO("#ffffff"), "Colour 2 - blue - stepped scrolling")), THREE},
    {QLC_WHEEL(RANGE(30, 40, "", "Light blue")), TWO " 3399ff 35"},
    {QLC_WHEEL(RANGE(30, 40, "", "Colour 2")), TWO},
    {QLC_WHEEL(RANGE(30, 40, "", "Red - blue")), TWO},
    {QLC_WHEEL(RANGE(30, 40, "", "Blue strobe")), TWO},
    {QLC_WHEEL(RANGE(30, 40, MACRO("#0000ff"), "UV")), TWO},
    {QLC_WHEEL(RANGE(30, 40, MACRO("#0000ff"), "Colour 1 + 2")), TWO},
    {QLC_WHEEL(RANGE(30, 40, MACRO("#0000ff"), "Colour 1-2")), TWO},
    {QLC_WHEEL(RANGE(30, 40, MACRO("#0000ff"), "Rainbow")), TWO},
    {QLC_WHEEL(RANGE(30, 40, MACRO("#0000ff"), "Blue, continuous")), TWO},
    {QLC_WHEEL(RANGE(30, 40, "Preset='ColorDoubleMacro' Res1='#0000ff'", "Blue")), TWO},
    {QLC_WHEEL(RANGE(30, 40, "Preset='RotationClockwise'", "Blue")), TWO},
    {QLC(WHEEL("A", OPEN_AND_RED) WHEEL("B", OPEN_AND_RED RANGE(30, 40, "", "Blue")), USE(1, "A") USE(2, "B")),
     "2: ffffff 0 ff0000 15 0000ff 35"},
    {QLC(WHEEL("A", OPEN_AND_RED) WHEEL("B", OPEN_AND_RED), USE(1, "A") USE(2, "B")), "1: 2: ffffff 0 ff0000 15"},
    {QLC(WHEEL("Laser colour", OPEN_AND_RED), USE(1, "Laser colour")), ""},
    {QLC(WHEEL("A", OPEN_AND_RED) "<Channel Name='R' Preset='IntensityRed'/>", USE(1, "A") USE(2, "R")), ""},

    {OFL("'type': 'WheelSlot', 'slotNumber': 3"), THREE},
    {OFL("'type': 'ColorPreset', 'colors': ['#0000ff']"), THREE},
    {OFL("'type': 'WheelSlot', 'slotNumber': 4"), TWO},
    {OFL("'type': 'WheelSlot', 'slotNumber': 2.5"), TWO},
    {OFL("'type': 'WheelSlot', 'slotNumberStart': 3, 'slotNumberEnd': 4"), TWO},
    {OFL("'type': 'WheelShake', 'slotNumber': 3"), TWO},
    {OFL("'type': 'WheelRotation', 'comment': 'Blue'"), TWO},
    {OFL("'type': 'ColorPreset', 'comment': 'Blue', 'colorsStart': ['#000000']"), TWO},

    {GDTF("WheelSlotIndex='3'", "Color1WheelSpin"), THREE},
    {GDTF("WheelSlotIndex='4'", "Color1WheelSpin"), TWO},
    {GDTF("WheelSlotIndex='4' Name='Blue'", "Color1WheelSpin"), THREE},
    {GDTF("WheelSlotIndex='3' Name='A/B'", "Color1WheelIndex"), TWO},
    {GDTF("WheelSlotIndex='3' PhysicalFrom='0.5' PhysicalTo='0.5'", "Color1WheelRandom"), TWO},
};

// clang-format on

START_TEST(only_a_whole_colour_that_stands_still_is_a_slot)
{
  static Profile profile;
  Warnings warnings = {0};
  Error error = {""};
  ck_assert_msg(load_lamp(definitions[_i][0], NULL, &profile, &warnings, &error), "%s", error.text);
  warnings_clear(&warnings);

  char text[128] = "";
  FILE* const out = fmemopen(text, sizeof text, "w");
  for (size_t i = 0; i < profile.channel_count; ++i) {
    if (profile_turns(&profile, &profile.channels[i])) {
      fprintf(out, " %zu:", i);
    }
  }
  for (size_t i = 0; ftell(out) && i < profile.wheel.slot_count; ++i) {
    const WheelSlot* const slot = &profile.wheel.slots[i];
    const ChordlightRgb bytes = rgb_scale(slot->colour, 255.5F);
    fprintf(out, " %02x%02x%02x %d", (int)bytes.red, (int)bytes.green, (int)bytes.blue,
            wheel_slot_value(slot));
  }
  fclose(out);
  ck_assert_str_eq(text + (text[0] == ' '), definitions[_i][1]);
}
END_TEST

#define SPOT                                                                                       \
  LAMP "channels = wheel, dimmer\nwheel = white: 0, #F00: 10, # from the manual\n"                 \
       "  #ffff00: 20, #00ff00 : 30,\n  blue: 40\n"

enum {
  WHITE = 0,
  RED = 10,
  YELLOW = 20,
  GREEN = 30,
  BLUE = 40,
  FPS = 50
};

typedef struct {
  Rig* rig;
  Patch* patch;
  uint8_t bytes[DMX_UNIVERSE_SIZE];
} Spot;

static Spot spot_new(const char* const text)
{
  Rig* const rig = parse_rig(text);
  return (Spot){.rig = rig, .patch = patch_new(rig->fixtures)};
}

static void spot_free(const Spot* const spot)
{
  patch_free(spot->patch);
  rig_free(spot->rig);
}

/// Returns the first channel after some pictures.
static int shine(Spot* const spot, const ChordlightRgb colour, const int count)
{
  for (int i = 0; i < count; ++i) {
    motors_advance(patch_motors(spot->patch), &(Steering){.elapsed_seconds = 1.0F / FPS});
    patch_apply(spot->patch, &colour, spot->bytes);
  }
  return spot->bytes[0];
}

static const struct {
  ChordlightRgb colour;
  int value;
} choices[] = {
    {{1, 0.4F, 0}, RED}, {{1, 0.6F, 0}, YELLOW}, {{0, 0.1F, 0.09F}, GREEN},  {{0, 0.9F, 1}, BLUE},
    {{1, 0, 0.8F}, RED}, {{1, 1, 1}, WHITE},     {{1, 0.75F, 0.47F}, WHITE},
};

START_TEST(a_wheel_takes_the_nearest_slot_at_once)
{
  Spot spot = spot_new(SPOT);
  shine(&spot, (ChordlightRgb){0, 0, 0}, 1);
  ck_assert_int_eq(shine(&spot, choices[_i].colour, 1), choices[_i].value);
  spot_free(&spot);
}
END_TEST

START_TEST(a_wheel_follows_a_chord_but_no_passing_note_and_no_darkness)
{
  Spot spot = spot_new(SPOT);
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){1, 0, 0}, 2 * FPS), RED);
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){0, 0, 1}, FPS / 10), RED);
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){1, 0.52F, 0}, 3 * FPS), RED);
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){0, 1, 0}, FPS), GREEN);
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){0, 0, 0}, 60 * FPS), GREEN);
  ck_assert_int_eq(spot.bytes[1], 0);
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){0, 0, 1}, 1), BLUE);

  motors_advance(patch_motors(spot.patch), &(Steering){.is_test = true});
  ck_assert_int_eq(shine(&spot, (ChordlightRgb){1, 0, 0}, 1), RED);
  spot_free(&spot);
}
END_TEST

START_TEST(a_wheel_stands_for_two_seconds_whatever_the_colours_and_reloads)
{
  unsigned short seed[3] = {1, 2, 3};
  Spot spot = spot_new(SPOT);
  ChordlightRgb colour = {1, 0, 0};
  int value = shine(&spot, colour, 1);
  int turn_count = 0;
  for (int picture = 1, turned = 0; picture < 200 * FPS; ++picture) {
    if (erand48(seed) < 0.05) {
      colour = rgb_scale(chordlight_hue_rgb(360 * (float)erand48(seed)), (float)erand48(seed));
    }
    if (erand48(seed) < 0.01) {
      const Spot old = spot;
      spot = spot_new(SPOT);
      motors_inherit(patch_motors(spot.patch), patch_motors(old.patch));
      spot_free(&old);
    }
    if (shine(&spot, colour, 1) != value) {
      ck_assert_int_ge(picture - turned, 2 * FPS);
      turned = picture;
      value = spot.bytes[0];
      ++turn_count;
    }
  }
  ck_assert_int_gt(turn_count, 30);
  spot_free(&spot);
}
END_TEST

static const struct {
  const char* text;
  ChordlightRgb seen; ///< When it is to show {0.8, 0.24, 0.08}.
} sights[] = {
    {LAMP "channels = red, green, blue", {0.8F, 0.24F, 0.08F}},
    {LAMP "channels = dimmer, dimmer fine, blue, red, green, white, amber", {0.8F, 0.24F, 0.08F}},
    {LAMP "channels = cyan, magenta, yellow, dimmer", {0.8F, 0.24F, 0.08F}},
    {LAMP "channels = hue, saturation, dimmer\ngamma = 1", {0.8F, 0.24F, 0.08F}},
    {LAMP "channels = red, green, blue\ngamma = 1\nbrightness = 50%", {0.4F, 0.12F, 0.04F}},
    {LAMP "channels = red, blue", {0.8F, 0, 0.08F}},
    {LAMP "channels = dimmer", {0.8F, 0.8F, 0.8F}},
    {SPOT, {0.8F, 0, 0}},
    {SPOT "set = wheel: 40", {0, 0, 0.8F}},
};

START_TEST(a_lamp_is_drawn_as_it_was_sent)
{
  Spot spot = spot_new(sights[_i].text);
  ChordlightRgb seen;
  shine(&spot, (ChordlightRgb){0.8F, 0.24F, 0.08F}, 1);
  readback_pixels(spot.rig->fixtures, spot.bytes, &seen);
  ck_assert_float_eq_tol(seen.red, sights[_i].seen.red, 0.012F);
  ck_assert_float_eq_tol(seen.green, sights[_i].seen.green, 0.012F);
  ck_assert_float_eq_tol(seen.blue, sights[_i].seen.blue, 0.012F);
  shine(&spot, (ChordlightRgb){0, 0, 0}, 1);
  readback_pixels(spot.rig->fixtures, spot.bytes, &seen);
  ck_assert_float_eq(rgb_brightness(seen), 0);
  spot_free(&spot);
}
END_TEST

START_TEST(each_head_has_its_own_wheel)
{
  Spot spot = spot_new(LAMP "channels = dimmer, wheel, dimmer, wheel\nwheel = red: 1, blue: 2\n"
                            "reverse = yes");
  const ChordlightRgb wanted[] = {{1, 0, 0}, {0, 0, 1}};
  ChordlightRgb seen[2];
  patch_apply(spot.patch, wanted, spot.bytes);
  ck_assert_mem_eq(spot.bytes, ((uint8_t[]){255, 2, 255, 1}), 4);
  readback_pixels(spot.rig->fixtures, spot.bytes, seen);
  ck_assert(rgb_equals(seen[0], wanted[0]) && rgb_equals(seen[1], wanted[1]));
  spot_free(&spot);
}
END_TEST

void add_wheel_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, only_a_whole_colour_that_stands_still_is_a_slot, 0,
                      COUNT(definitions));
  tcase_add_loop_test(tests, a_wheel_takes_the_nearest_slot_at_once, 0, COUNT(choices));
  tcase_add_test(tests, a_wheel_follows_a_chord_but_no_passing_note_and_no_darkness);
  tcase_add_test(tests, a_wheel_stands_for_two_seconds_whatever_the_colours_and_reloads);
  tcase_add_loop_test(tests, a_lamp_is_drawn_as_it_was_sent, 0, COUNT(sights));
  tcase_add_test(tests, each_head_has_its_own_wheel);
}
