// SPDX-License-Identifier: ISC

// The addresses and values are worked out from the text of the GDTF specification.

#include "tests/rig/lamp_trial.h"
#include "tests/rig/rig_tests.h"

// clang-format off

#define FIXTURE(parts, channels) \
  "<GDTF><FixtureType>" parts "<DMXModes><DMXMode Name='m' Geometry='Body'><DMXChannels>" channels \
  "</DMXChannels></DMXMode></DMXModes></FixtureType></GDTF>"
#define CHANNEL(place, attribute, functions) \
  "<DMXChannel " place "><LogicalChannel Attribute='" attribute "'>" functions \
  "</LogicalChannel></DMXChannel>"
#define FUNCTION(attribute, from, more, sets) \
  "<ChannelFunction Attribute='" attribute "' DMXFrom='" from "' " more ">" sets "</ChannelFunction>"
#define SET(name, from) "<ChannelSet Name='" name "' DMXFrom='" from "'/>"
#define PLAIN(place, attribute) CHANNEL(place, attribute, FUNCTION(attribute, "0/1", "", ""))
#define AT(offset) "Geometry='Body' Offset='" offset "'"

/// One channel, and then a dimmer.
#define SPOT(parts, attribute, functions) \
  FIXTURE(parts, CHANNEL(AT("1"), attribute, functions) PLAIN(AT("2"), "Dimmer"))

#define REFERENCE(name, target, breaks) \
  "<GeometryReference Name='" name "' Geometry='" target "'>" breaks "</GeometryReference>"
#define BREAK(number, offset) "<Break DMXBreak='" #number "' DMXOffset='" #offset "'/>"
#define BODY(references, others) \
  "<Geometries><Geometry Name='Body'>" references "</Geometry>" others "<Beam Name='Cell'/></Geometries>"
#define CELL(dmx_break) \
  PLAIN("Geometry='Cell' Offset='1' DMXBreak='" dmx_break "'", "ColorAdd_R") \
  PLAIN("Geometry='Cell' Offset='2' DMXBreak='" dmx_break "'", "ColorAdd_G") \
  PLAIN("Geometry='Cell' Offset='3' DMXBreak='" dmx_break "'", "ColorAdd_B")

static const LampTrial trials[] = {
    // 0.6 of 65535 is 0x9999, and 0.12 is 0x1EB8. A virtual channel has no address.
    {FIXTURE("", PLAIN(AT("1,2"), "ColorAdd_R") PLAIN(AT("5,3"), "ColorAdd_G") PLAIN(AT("None"), "Dimmer")),
     "153 153 184 0 30", "0 0 0 0 0", NULL, NULL},
    {FIXTURE("", CHANNEL(AT("1,2"), "Pan", FUNCTION("Pan", "0/2", "Default='16390/2'", ""))
                 PLAIN(AT("3,4") " Default='100/1'", "Tilt") PLAIN(AT("5,6") " Default='100/1s'", "Zoom")
                 PLAIN(AT("7"), "Dimmer")),
     "64 6 100 100 100 0 153", NULL, "64 6 100 100 0 0 0", NULL},
    {FIXTURE("", PLAIN(AT("1"), "ColorSub_C") PLAIN(AT("2"), "ColorSub_M") PLAIN(AT("3"), "ColorSub_Y")
                 CHANNEL(AT("4"), "Dimmer", FUNCTION("Dimmer", "0/1", "PhysicalFrom='1' PhysicalTo='0'", ""))),
     "0 204 255 102", "0 0 0 255", "0 0 0 255", NULL},

    // Functions and their sets.
    {SPOT("", "Shutter1", FUNCTION("Shutter1", "0/1", "", SET("Closed", "0/1") SET("Open", "20/1"))
                          FUNCTION("Shutter1Strobe", "40/1", "", SET("Open", "40/1"))),
     "30 153", "30 0", NULL, NULL},
    {SPOT("", "Shutter1", FUNCTION("Shutter1StrobePulse", "0/2", "", "")
                          FUNCTION("Shutter1", "51200/2", "PhysicalFrom='1' PhysicalTo='1'", "")),
     "255 153", NULL, "255 0", NULL},
    {SPOT("", "Shutter1", FUNCTION("Shutter1Strobe", "0/1", "", "")), "0 153", NULL, NULL, "may flash"},
    {SPOT("", "Shutter1", FUNCTION("Shutter1Strobe", "0/1", "", "") FUNCTION("NoFeature", "99/1", "Name='Reserved'", "")),
     "0 153", NULL, NULL, "may flash"},
    {SPOT("", "Iris", FUNCTION("Iris", "0/1", "", SET("Closed", "0/1") SET("Open", "99/1"))
                      FUNCTION("IrisStrobe", "100/1", "", "")),
     "99 153", NULL, NULL, NULL},
    {SPOT("", "Control1", FUNCTION("FixtureGlobalReset", "0/1", "", "") FUNCTION("NoFeature", "200/1", "", "")),
     "255 153", NULL, "255 0", NULL},
    {SPOT("", "Zoom", FUNCTION("Zoom", "0/1", "Default='half'", "")), "0 153", NULL, NULL, "the Default \"half\""},
    {SPOT("", "Zoom", FUNCTION("Zoom", "0/1", "PhysicalTo='wide'", "")), "0 153", NULL, NULL, "a PhysicalTo is not a number"},
    {FIXTURE("", CHANNEL(AT("1"), "Dimmer", "") "<DMXChannel Offset='2'/>"), "153 0", NULL, NULL, "does not say what it does"},

    // A wheel leaves a slot that blocks the light.
    {SPOT("<Wheels><Wheel Name='W'><Slot Name='Closed'/><Slot Name='Open'/><Slot Name='Dots'/></Wheel></Wheels>",
          "Gobo1", FUNCTION("Gobo1", "0/1", "Wheel='W'",
                            "<ChannelSet DMXFrom='0/1' WheelSlotIndex='1'/><ChannelSet DMXFrom='10/1' WheelSlotIndex='2'/>"
                            "<ChannelSet DMXFrom='20/1' WheelSlotIndex='3'/>")),
     "15 153", NULL, NULL, NULL},

    // The first channel rests at 0, and so makes the second one red.
    {FIXTURE("", PLAIN(AT("1"), "Control1")
                 CHANNEL(AT("2"), "ColorAdd_R",
                         FUNCTION("ColorAdd_R", "0/1", "ModeMaster='Body_Control1' ModeFrom='0/1' ModeTo='9/1'", "")
                         FUNCTION("StrobeRate", "0/1", "ModeMaster='Body_Control1' ModeFrom='10/1' ModeTo='255/1'", ""))),
     "0 153", NULL, NULL, NULL},

    // Each reference is a head, in the order of the geometries.
    {FIXTURE(BODY(REFERENCE("A", "Cell", BREAK(1, 5)) REFERENCE("B", "Cell", BREAK(1, 2)), ""),
             PLAIN(AT("1"), "Dimmer") CELL("1")),
     "255 0 0 0 153 31 0", "0 0 0 0 0 0 0", NULL, NULL},
    {FIXTURE(BODY(REFERENCE("A", "Cell", BREAK(1, 90) BREAK(1, 1)) REFERENCE("B", "Cell", BREAK(1, 80) BREAK(1, 4)), ""),
             CELL("Overwrite")),
     "153 31 0 0 0 0", NULL, NULL, NULL},
    {FIXTURE(BODY(REFERENCE("A", "Row", BREAK(1, 7)) REFERENCE("B", "Row", BREAK(1, 1)),
                  "<Geometry Name='Row'>" REFERENCE("1", "Cell", BREAK(1, 1)) REFERENCE("2", "Cell", BREAK(1, 4)) "</Geometry>"),
             CELL("1")),
     "0 0 0 0 0 0 153 31 0 0 0 0", NULL, NULL, NULL},
    {FIXTURE(BODY(REFERENCE("A", "Cell", BREAK(2, 1)), ""), PLAIN(AT("1"), "Pan") CELL("2")),
     "128 153 31 0", NULL, NULL, "DMX break 2 has an address of its own"},
};

static const char* const refusals[][2] = {
    {"<GDTF/>", "it has no modes"},
    {FIXTURE("", PLAIN(AT("1"), "Fog1")), "no channel sets the light's brightness"},
    {FIXTURE("", PLAIN(AT("1"), "Dimmer") PLAIN(AT("1"), "Pan")), "have the offset 1"},
    {FIXTURE("", PLAIN(AT("1;2"), "Dimmer")), "is not like \"7\""},
    {FIXTURE("", PLAIN(AT("513"), "Dimmer")), "more than 512 channels"},
    {FIXTURE(BODY(REFERENCE("A", "Body", ""), ""), CELL("1")), "in a circle"},
};

// clang-format on

START_TEST(a_gdtf_lamp_gets_these_bytes)
{
  assert_lamp(&trials[_i]);
}
END_TEST

START_TEST(an_unusable_gdtf_is_refused_with_the_reason)
{
  assert_lamp_refused(refusals[_i][0], NULL, refusals[_i][1]);
}
END_TEST

void add_gdtf_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, a_gdtf_lamp_gets_these_bytes, 0, COUNT(trials));
  tcase_add_loop_test(tests, an_unusable_gdtf_is_refused_with_the_reason, 0, COUNT(refusals));
}
