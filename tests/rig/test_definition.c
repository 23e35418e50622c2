// SPDX-License-Identifier: ISC

#include "companion/patch/lamp.h"
#include "tests/rig/lamp_trial.h"
#include "tests/rig/rig_tests.h"

#include <stdio.h>
#include <string.h>

// JSON and XML are written here with ' for ", which load_lamp() turns back.

static const char ofl_mover[] =
    "{'availableChannels': {"
    " 'Pan': {'fineChannelAliases': ['Pan fine'], 'capability': {'type': 'Pan'}},"
    " 'Tilt': {'fineChannelAliases': ['Tilt fine'], 'defaultValue': 16390,"
    "          'capability': {'type': 'Tilt'}},"
    " 'Zoom': {'defaultValue': '40%', 'capability': {'type': 'Zoom'}},"
    " 'Shutter': {'capabilities': ["
    "   {'dmxRange': [0, 7], 'type': 'ShutterStrobe', 'shutterEffect': 'Closed'},"
    "   {'dmxRange': [8, 134], 'type': 'Intensity'},"
    "   {'dmxRange': [135, 255], 'type': 'ShutterStrobe', 'shutterEffect': 'Strobe'}]},"
    " 'Job': {'capabilities': ["
    "   {'dmxRange': [0, 9], 'type': 'Effect', 'switchChannels': {'Either': 'Zoom'}},"
    "   {'dmxRange': [10, 29], 'type': 'NoFunction', 'switchChannels': {'Either': 'Red'}}]},"
    " 'Red': {'capability': {'type': 'ColorIntensity', 'color': 'Red'}},"
    " 'UV': {'capability': {'type': 'ColorIntensity', 'color': 'UV'}},"
    " 'Laser': {'capability': {'type': 'ColorIntensity', 'color': 'Red'}}},"
    "'modes': [{'name': 'Tiny', 'channels': ['Red']}, {'name': 'Extended', 'shortName': 'ext',"
    " 'channels': ['Pan', 'Pan fine', 'Tilt', 'Tilt fine', 'Zoom', null, 'Shutter', 'Job',"
    "              'Either', 'UV', 'Laser']}]}";

#define OFL_BAR(matrix, repeat, order)                                                             \
  "{'matrix': " matrix ", 'templateChannels': {"                                                   \
  " 'R $pixelKey': {'capability': {'type': 'ColorIntensity', 'color': 'Red'}},"                    \
  " 'G $pixelKey': {'capability': {'type': 'ColorIntensity', 'color': 'Green'}}},"                 \
  "'modes': [{'name': 'All', 'channels': [{'insert': 'matrixChannels', 'repeatFor': " repeat ","   \
  " 'channelOrder': '" order "', 'templateChannels': ['R $pixelKey', 'G $pixelKey']}]}]}"

static const char qlc_par[] =
    "<?xml version='1.0' encoding='windows-1252'?><!DOCTYPE FixtureDefinition>"
    "<FixtureDefinition><Type>Color Changer</Type>"
    "<Channel Name='Master' Preset='IntensityMasterDimmer'/>"
    "<Channel Name='Rot' Preset='IntensityRed'/>"
    "<Channel Name='Gr\xFCn'><Group Byte='0'>Intensity</Group><Colour>Green</Colour></Channel>"
    "<Channel Name='Spare' Preset='NoFunction'/>"
    "<Channel Name='Tilt' Default='70' Preset='PositionTilt'/>"
    "<Channel Name='Colour temperature'><Group Byte='0'>Intensity</Group></Channel>"
    "<Channel Name='Strobe'><Group Byte='0'>Shutter</Group>"
    " <Capability Min='0' Max='9' Preset='ShutterClose'>Off</Capability>"
    " <Capability Min='10' Max='249'>Strobe</Capability>"
    " <Capability Min='250' Max='255' Preset='ShutterOpen'>On</Capability></Channel>"
    "<Channel Name='Mode'><Group Byte='0'>Effect</Group>"
    " <Capability Min='0' Max='9'>Blackout</Capability>"
    " <Capability Min='10' Max='49'>RGB control"
    "  <Alias Mode='7 ch' Channel='Spare' With='Gr\xFCn'/></Capability></Channel>"
    "<Mode Name='7 ch'><Channel Number='1'>Master</Channel><Channel Number='0'>Mode</Channel>"
    " <Channel Number='2'>Rot</Channel><Channel Number='3'>Spare</Channel>"
    " <Channel Number='4'>Strobe</Channel><Channel Number='5'>Tilt</Channel>"
    " <Channel Number='6'>Colour temperature</Channel></Mode></FixtureDefinition>";

static const struct {
  const char* text;
  const char* mode;
  const char* channels; ///< With the first head at 0.6 red and 0.12 green, and the rest dark.
} lamps[] = {
    {ofl_mover, "EXT",
     "Pan=128 Pan fine=0 Tilt=64 Tilt fine=6 Zoom=102 =0 Shutter=84 Job=20 Red=255 UV=0 Laser=0 "},
    {OFL_BAR("{'pixelCount': [2, 1, 1]}", "'eachPixelXYZ'", "perPixel"), NULL,
     "R 1=153 G 1=31 R 2=0 G 2=0 "},
    {OFL_BAR("{'pixelCount': [2, 1, 2]}", "'eachPixelZYX'", "perChannel"), NULL,
     "R (1, 1)=153 R (1, 2)=0 R (2, 1)=0 R (2, 2)=0 G (1, 1)=31 G (1, 2)=0 G (2, 1)=0 G (2, 2)=0 "},
    {OFL_BAR("{'pixelKeys': [[['10', null, '9']]]}", "'eachPixelABC'", "perPixel"), NULL,
     "R 9=153 G 9=31 R 10=0 G 10=0 "},
    {OFL_BAR("{'pixelCount': [4, 1, 1], 'pixelGroups': {'All': 'all'}}", "['All']", "perPixel"),
     NULL, "R All=153 G All=31 "},
    {qlc_par, "7 Ch",
     "Mode=30 Master=153 Rot=255 Grün=51 Strobe=255 Tilt=70 Colour temperature=0 "},
};

START_TEST(a_defined_lamp_is_lit_steady_and_under_our_control)
{
  static Profile profile;
  Error error = {""};
  Warnings warnings = {0};
  ck_assert_msg(load_lamp(lamps[_i].text, lamps[_i].mode, &profile, &warnings, &error), "%s",
                error.text);
  warnings_clear(&warnings);
  const ChordlightRgb lights[4] = {{0.6F, 0.12F, 0}};
  uint8_t bytes[DMX_UNIVERSE_SIZE];
  lamp_write(&profile, lights, 0.5F, bytes);

  char text[512] = "";
  for (size_t i = 0; i < profile.channel_count; ++i) {
    const size_t used = strlen(text);
    snprintf(text + used, sizeof text - used, "%s=%d ", profile.channels[i].name, bytes[i]);
  }
  ck_assert_str_eq(text, lamps[_i].channels);
}
END_TEST

static const char* const refusals[][3] = {
    {ofl_mover, NULL, "with one of: Tiny, Extended"},
    {qlc_par, "8 ch", "unknown mode \"8 ch\" (use one of: 7 ch)"},
    {"red, green", NULL, "not a definition"},
    {"{\n'modes': [", NULL, "line 2"},
    {"{}", NULL, "it has no modes"},
    {"{'redirectTo': 'a/b'}", NULL, "points to \"a/b.json\""},
    {"{'categories': ['Smoke']}", NULL, "\"Smoke\" is not driven"},
    {"{'modes': [{'channels': ['Red']}]}", NULL, "\"Red\", which is not defined"},
    {"{'modes': [{'channels': [3]}]}", NULL, "neither a channel's key"},
    {OFL_BAR("{'pixelCount': [300, 1, 1]}", "'eachPixelXYZ'", "perPixel"), NULL, "more than 512"},
    {OFL_BAR("{'pixelCount': [999, 999, 999]}", "'eachPixelXYZ'", "perPixel"), NULL, "too many"},
    {" \n", NULL, "is empty"},
    {"\n<!doctype html><br>", NULL, "this is a web page"},
    {"<html/>", NULL, "not a fixture definition"},
    {"<FixtureDefinition>\n<Mode>", NULL, "line 2"},
    {"<!DOCTYPE a [<!ENTITY b 'c'>]><a/>", NULL, "declarations in the DOCTYPE"},
    {"<FixtureDefinition><Type>Laser</Type></FixtureDefinition>", NULL, "is not driven"},
    {"<FixtureDefinition><Channel Name='a'/><Mode><Channel Number='1'>a</Channel></Mode>"
     "</FixtureDefinition>",
     NULL, "skips the channel number 0"},
};

START_TEST(an_unusable_definition_is_refused_with_the_reason)
{
  for (int i = 0; i < COUNT(refusals); ++i) {
    assert_lamp_refused(refusals[i][0], refusals[i][1], refusals[i][2]);
  }
}
END_TEST

void add_definition_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_defined_lamp_is_lit_steady_and_under_our_control, 0, COUNT(lamps));
  tcase_add_test(tests, an_unusable_definition_is_refused_with_the_reason);
}
