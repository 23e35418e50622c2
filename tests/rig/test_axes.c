// SPDX-License-Identifier: ISC

// Which channels of a definition are pan and tilt, and how much room they have.

#include "tests/rig/lamp_trial.h"
#include "tests/rig/rig_tests.h"

#include <stdio.h>

// clang-format off

#define QLC(channel, physical) \
  "<FixtureDefinition><Channel Name='D' Preset='IntensityDimmer'/>" channel \
  "<Mode Name='m'><Channel Number='0'>A</Channel><Channel Number='1'>D</Channel></Mode>" \
  "<Physical>" physical "</Physical></FixtureDefinition>"
#define RANGE(low, high, label) "<Capability Min='" #low "' Max='" #high "'>" label "</Capability>"
#define GROUP(group, ranges) "<Channel Name='A'><Group>" group "</Group>" ranges "</Channel>"
#define OFL(name, channel) \
  "{'availableChannels': {'D': {'capability': {'type': 'Intensity'}}, '" name "': {" channel "}}," \
  " 'modes': [{'name': 'm', 'channels': ['" name "', 'D']}]}"
#define GDTF(geometry, functions) \
  "<GDTF><FixtureType><Geometries><" geometry " Name='G'/></Geometries><DMXModes>" \
  "<DMXMode Name='m' Geometry='G'><DMXChannels><DMXChannel Geometry='G' Offset='1,3'>" \
  "<LogicalChannel Attribute='Pan'>" functions "</LogicalChannel></DMXChannel><DMXChannel Offset='2'>" \
  "<LogicalChannel Attribute='Dimmer'/></DMXChannel></DMXChannels></DMXMode></DMXModes></FixtureType></GDTF>"

/// The room of the first channel: 45 degrees of pan or 30 of tilt to each side of its rest.
static const char* const definitions[][2] = {
    {QLC("<Channel Name='A' Preset='PositionPan'/>", "<Focus PanMax='0'/>"), "pan 107-149"},
    {QLC("<Channel Name='A' Preset='PositionTilt'/>", "<Focus PanMax='540' TiltMax='128'/>"), "tilt 68-188"},
    {QLC("<Channel Name='A' Default='5' Preset='PositionPan'/>", ""), "pan 0-26"},
    {QLC(GROUP("Pan", RANGE(0, 139, "Position") RANGE(140, 255, "Clockwise")), ""), "pan 117-139"},
    {QLC(GROUP("Pan", RANGE(0, 127, "Position") RANGE(128, 255, "Clockwise")), ""), ""},
    {QLC(GROUP("Tilt", RANGE(0, 9, "No function") RANGE(10, 255, "Forward")), ""), ""},
    {QLC("<Channel Name='A' Preset='SpeedPanTiltFastSlow'/>", ""), ""},
    {OFL("A", "'capability': {'type': 'Tilt', 'angleStart': '-64deg', 'angleEnd': '64deg'}"), "tilt 68-188"},
    {OFL("A", "'capability': {'type': 'Pan', 'angleStart': '0%', 'angleEnd': '100%'}"), "pan 107-149"},
    {OFL("A", "'capability': {'type': 'PanContinuous'}"), ""},
    {OFL("Laser pan", "'capability': {'type': 'Pan'}"), ""},
    {GDTF("Axis", "<ChannelFunction Attribute='Pan' PhysicalFrom='128' PhysicalTo='-128'/>"), "pan 83-173, fine 2"},
    {GDTF("Axis", "<ChannelFunction Attribute='Pan'/>"), "pan 107-149, fine 2"},
    {GDTF("Axis", "<ChannelFunction Attribute='PanRotate'/>"), ""},
    {GDTF("Laser", "<ChannelFunction Attribute='Pan'/>"), ""},
};

// clang-format on

START_TEST(only_a_range_of_angles_is_room_to_move)
{
  static Profile profile;
  Warnings warnings = {0};
  Error error = {""};
  ck_assert_msg(load_lamp(definitions[_i][0], NULL, &profile, &warnings, &error), "%s", error.text);
  warnings_clear(&warnings);

  const ProfileChannel* const first = profile.channels;
  char text[64] = "";
  Travel travel;
  if (movement_find_travel(&(MotionSettings){0}, &profile, 0, first, &travel)) {
    const int length =
        snprintf(text, sizeof text, "%s %g-%g", motor_name(first->motor), travel.from, travel.to);
    if (first->is_wide) {
      snprintf(text + length, sizeof text - (size_t)length, ", fine %d", first->fine);
    }
  }
  ck_assert_str_eq(text, definitions[_i][1]);
}
END_TEST

void add_axis_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, only_a_range_of_angles_is_room_to_move, 0, COUNT(definitions));
}
