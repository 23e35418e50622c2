// SPDX-License-Identifier: ISC

// A lamp is dark in black, lit in red and steady, however its definition puts things.

#include "tests/rig/lamp_trial.h"
#include "tests/rig/rig_tests.h"

// clang-format off

// QLC+

#define PRESET(name, preset) "<Channel Name='" name "' Preset='" preset "'/>"
#define GROUP(name, group, ranges) \
  "<Channel Name='" name "'><Group Byte='0'>" group "</Group>" ranges "</Channel>"
#define RANGE(low, high, label) "<Capability Min='" #low "' Max='" #high "'>" label "</Capability>"
#define MARKED(low, high, preset, label) \
  "<Capability Min='" #low "' Max='" #high "' Preset='" preset "'>" label "</Capability>"
#define USE(number, name) "<Channel Number='" #number "'>" name "</Channel>"
#define IN_HEAD(number) "<Channel>" #number "</Channel>"
#define QLC(channels, uses) \
  "<FixtureDefinition>" channels "<Mode Name='m'>" uses "</Mode></FixtureDefinition>"

#define RGB PRESET("R", "IntensityRed") PRESET("G", "IntensityGreen") PRESET("B", "IntensityBlue")
#define USE_RGB(r, g, b) USE(r, "R") USE(g, "G") USE(b, "B")

/// One channel, and then red, green and blue.
#define PAR(name, group, ranges) QLC(GROUP(name, group, ranges) RGB, USE(0, name) USE_RGB(1, 2, 3))

/// One channel, and then the dimmer of a bulb.
#define SPOT(bulb, name, group, ranges) \
  QLC("<Physical><Bulb Type='" bulb "'/></Physical>" GROUP(name, group, ranges) \
      PRESET("Dimmer", "IntensityDimmer"), USE(0, name) USE(1, "Dimmer"))

#define TWO_DIMMERS(first, second) \
  QLC(PRESET(first, "IntensityDimmer") PRESET(second, "IntensityDimmer") RGB, \
      USE(0, first) USE(1, second) USE_RGB(2, 3, 4))

// Open Fixture Library

/// One channel, and then red.
#define OFL(channel) \
  "{'availableChannels': {'X': {" channel "}," \
  " 'R': {'capability': {'type': 'ColorIntensity', 'color': 'Red'}}}," \
  " 'modes': [{'name': 'm', 'channels': ['X', 'R']}]}"
#define OFL_SHUTTER(open) \
  OFL("'capabilities': [{'dmxRange': [0, 39], 'type': 'ShutterStrobe', 'shutterEffect': 'Closed'}," \
      " {'dmxRange': " open ", 'type': 'ShutterStrobe', 'shutterEffect': 'Open'}]")

static const LampTrial trials[] = {
    // A dimmer whose ranges deny that it is one.
    {PAR("Dimmer", "Intensity", RANGE(0, 99, "Level select") RANGE(100, 255, "No function")),
     "153 255 51 0", "0 0 0 0", NULL, "is said to do nothing at full"},

    // Several dimmers.
    {TWO_DIMMERS("Halogen", "LED dimmer"), "153 153 255 51 0", "0 0 0 0 0", "0 0 0 0 0",
     "channel 1, \"Halogen\", may dim a second light"},
    {TWO_DIMMERS("Beam dimmer", "RGB dimmer"), "153 255 153 31 0", "0 0 0 0 0", "0 0 0 0 0",
     "\"set = 1: 0\""},
    {QLC(PRESET("Master", "IntensityMasterDimmer") RGB,
         USE(0, "Master") USE_RGB(1, 2, 3) USE_RGB(4, 5, 6)),
     "255 153 31 0 0 0 0", "0 0 0 0 0 0 0", NULL, NULL},
    {PAR("White strobe", "Shutter", RANGE(0, 9, "Closed") RANGE(10, 19, "Open") RANGE(20, 255, "Strobe")),
     "0 153 31 0", "0 0 0 0", NULL, "may open a light that no channel dims"},

    // Shutters, where either the label or the preset is wrong.
    {PAR("Shutter", "Shutter", MARKED(0, 99, "ShutterOpen", "Pulse, slow to fast") RANGE(100, 119, "Open")),
     "110 153 31 0", "110 0 0 0", "110 0 0 0", NULL},
    {PAR("Shutter", "Shutter", MARKED(0, 99, "StrobeRandom", "Open") RANGE(100, 255, "No strobe")),
     "255 153 31 0", NULL, NULL, NULL},
    {PAR("Shutter", "Shutter", RANGE(0, 9, "Closed") RANGE(10, 99, "Opens fast, closes slowly") RANGE(100, 109, "On")),
     "105 153 31 0", NULL, "0 0 0 0", NULL},
    {PAR("Flash", "Shutter", RANGE(0, 255, "Strobe 1-20 Hz")), "0 153 31 0", NULL, NULL,
     "channel 1, \"Flash\", has no range that is known to be steady"},
    {PAR("Shutter", "Shutter", RANGE(0, 9, "Closed") RANGE(10, 255, "Strobe")), "0 153 31 0", NULL, NULL,
     "channel 1, \"Shutter\", is held closed"},

    // "Lamp on" opens an LED lamp, but strikes a discharge lamp.
    {SPOT("LED", "Shutter", "Shutter", RANGE(0, 9, "Closed") RANGE(10, 29, "Lamp on") RANGE(30, 255, "Strobe")),
     "20 153", NULL, NULL, NULL},
    {SPOT("MSR 575", "Shutter", "Shutter", RANGE(0, 9, "Closed") RANGE(10, 29, "Lamp on") RANGE(30, 49, "Open")),
     "40 153", NULL, NULL, NULL},
    {SPOT("MSR 575", "Control", "Maintenance", RANGE(0, 9, "Reset") RANGE(10, 29, "Lamp on") RANGE(30, 49, "No function")),
     "40 153", "40 0", "40 0", NULL},
    {SPOT("MSR 575", "Control", "Maintenance", RANGE(0, 127, "Lamp on") RANGE(128, 255, "Reset")),
     "0 153", NULL, NULL, "channel 1, \"Control\", has no range that is known not to reset"},

    // A dimmer that shares its channel: 20 + 0.6 * 100, and 120 - 0.6 * 100.
    {PAR("Effects", "Effect", RANGE(0, 19, "Blackout") RANGE(20, 120, "Brightness") RANGE(121, 255, "Flash")),
     "80 255 51 0", "0 0 0 0", "0 0 0 0", NULL},
    {PAR("Shutter", "Shutter", RANGE(0, 19, "Open") RANGE(20, 120, "Dimmer 100-0%") RANGE(121, 255, "Strobe")),
     "60 255 51 0", "120 0 0 0", "120 0 0 0", NULL},

    {PAR("Shutter", "Shutter", MARKED(20, 120, "ShutterOpen", "Dimmer 0-100%") RANGE(121, 255, "Strobe")),
     "80 255 51 0", "0 0 0 0", NULL, NULL},

    // Channels with a second job, and labels that are not what they seem.
    {PAR("Master dimmer or speed", "Speed", RANGE(0, 255, "0-100% / slow to fast")), "153 255 51 0", "0 0 0 0", NULL, NULL},
    {QLC(GROUP("Red / macro", "Effect", RANGE(0, 255, "Red intensity / program")) RGB,
         USE(0, "Red / macro") USE(1, "G") USE(2, "B") USE_RGB(3, 4, 5)),
     "153 31 0 0 0 0", "0 0 0 0 0 0", NULL, NULL},
    {QLC(GROUP("Red / macro", "Effect", RANGE(0, 255, "See the manual")) RGB,
         USE(0, "Red / macro") USE(1, "G") USE(2, "B") USE_RGB(3, 4, 5)),
     "0 31 0 153 0 0", NULL, NULL, "channel 1, \"Red / macro\", is held"},
    {PAR("Dimmer", "Intensity", RANGE(0, 255, "Normal: 0-100% / inverted: 100-0%")), "153 255 51 0", "0 0 0 0", NULL, NULL},
    {QLC(GROUP("Dimmer fade", "Intensity", ""), USE(0, "Dimmer fade")), "153", "0", NULL, NULL},
    {PAR("Frost", "Beam", RANGE(0, 179, "0-100%") RANGE(180, 255, "Pulse")), "0 153 31 0", NULL, NULL, NULL},
    {PAR("Strobe", "Speed", RANGE(0, 255, "1 to 20 Hz")), "0 153 31 0", NULL, NULL, "where it is open and steady"},
    {PAR("Macros", "Colour", RANGE(0, 9, "Blackout") RANGE(10, 19, "RG") RANGE(20, 29, "RGB")),
     "0 153 31 0", "0 0 0 0", NULL, "channel 1, \"Macros\", is held closed"},
    {PAR("Mode", "Effect", RANGE(0, 9, "Blackout") RANGE(10, 19, "RGB chase") RANGE(20, 29, "RGB")),
     "25 153 31 0", NULL, NULL, NULL},
    {PAR("Strobe", "Shutter", RANGE(0, 9, "No function") MARKED(10, 19, "ShutterOpen", "Ring on") RANGE(20, 255, "Strobe")),
     "0 153 31 0", "0 0 0 0", NULL, "may open a light that no channel dims"},

    // Irises rest open.
    {SPOT("", "Iris", "Beam", RANGE(0, 127, "Closed to open") RANGE(128, 255, "Pulse")), "127 153", NULL, NULL, NULL},
    {SPOT("", "Iris", "Shutter", RANGE(0, 127, "Max. to min. diameter") RANGE(128, 255, "Closed")), "0 153", NULL, NULL, NULL},
    {QLC(PRESET("Iris", "ShutterIrisMinToMax") RGB, USE(0, "Iris") USE_RGB(1, 2, 3)), "255 153 31 0", NULL, NULL, NULL},

    // Heads go by <Head>, and stay where they point.
    {QLC(RGB, USE_RGB(0, 1, 2) USE_RGB(3, 4, 5)
         "<Head>" IN_HEAD(3) IN_HEAD(4) IN_HEAD(5) "</Head><Head>" IN_HEAD(0) IN_HEAD(1) IN_HEAD(2) "</Head>"),
     "0 0 0 153 31 0", NULL, NULL, NULL},
    {QLC(PRESET("Pan", "PositionPan") "<Channel Name='Tilt' Default='40' Preset='PositionTilt'/>" RGB,
         USE(0, "Pan") USE(1, "Tilt") USE_RGB(2, 3, 4)),
     "128 40 153 31 0", "128 40 0 0 0", "128 40 0 0 0", NULL},

    // Values are read however they are written, or else draw a warning.
    {OFL_SHUTTER("[40.0, 5.9e1]"), "50 153", NULL, NULL, NULL},
    {OFL_SHUTTER("['40', '59']"), "50 153", NULL, NULL, NULL},
    {OFL_SHUTTER("[59, 40]"), "50 153", NULL, NULL, "is read the other way round"},
    {OFL_SHUTTER("[40.5, 59]"), "59 153", NULL, NULL, "is not a whole number"},
    {OFL_SHUTTER("[40, 256]"), "255 153", NULL, NULL, "ends past the highest value"},
    {OFL("'defaultValue': 70.0, 'capability': {'type': 'Zoom'}"), "70 153", NULL, NULL, NULL},
    {OFL("'defaultValue': 300, 'capability': {'type': 'Zoom'}"), "0 153", NULL, NULL, "the defaultValue"},
    {OFL("'capability': {'type': 'Intesity'}"), "0 153", NULL, NULL, "the type \"Intesity\" is unknown"},
    {OFL("'capability': {'type': 'ColorIntensity', 'color': 'Grn'}"), "0 153", NULL, NULL, "the colour \"Grn\""},
    {PAR("Shutter", "Shutter", RANGE(0, 9, "Closed") RANGE(10.0, 29.0, "Open")), "20 153 31 0", NULL, NULL, NULL},
    {PAR("Master", "Intensty", ""), "0 153 31 0", NULL, NULL, "the group \"Intensty\" is unknown"},
};

// clang-format on

START_TEST(a_lamp_is_dark_in_black_lit_in_red_and_steady)
{
  assert_lamp(&trials[_i]);
}
END_TEST

void add_lamp_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_lamp_is_dark_in_black_lit_in_red_and_steady, 0, COUNT(trials));
}
