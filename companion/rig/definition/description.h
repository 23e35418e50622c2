// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_DESCRIPTION_H
#define COMPANION_RIG_DEFINITION_DESCRIPTION_H

// What all formats have in common: a channel as its definition describes it, and the choice of
// what to send on it.

#include "companion/rig/definition/label.h"
#include "companion/rig/profile.h"

enum {
  NARROWEST_FADER = 48, ///< Fewer values than this are a switch or a setting.
};

/// What makes a lamp's light, which decides what "Lamp on" does.
typedef enum {
  BULB_OTHER,
  BULB_DISCHARGE,
} Bulb;

/// What a channel is for, as far as that decides its resting value.
typedef enum {
  PURPOSE_OTHER,
  PURPOSE_LIGHT,    ///< The level of a light, with or without a role.
  PURPOSE_KEPT_OFF, ///< Part of a laser or a fog machine, say.
  PURPOSE_SHUTTER,
  PURPOSE_IRIS,
  PURPOSE_COLOURS,  ///< A colour wheel, or ready-made colours.
  PURPOSE_POSITION, ///< Pan or tilt.
} Purpose;

/// The values of a channel that each stand for one angle of pan or tilt.
typedef struct {
  Motor motor; ///< MOTOR_NONE if it has no such values.
  long low, high;
  double degrees; ///< From one end to the other, or 0.
} AxisRange;

/// Start from description_named().
typedef struct {
  char name[128];
  Role role; ///< As far as the format tells.
  Purpose purpose;
  Bulb bulb;
  bool is_fine;
  bool has_default;
  uint8_t default_value;
  uint16_t part;                   ///< As in ProfileChannel.
  bool is_master;                  ///< Likewise.
  RangeKind ranges[UINT8_MAX + 1]; ///< By value.
  char open_label[64];             ///< Of the first open range, which may name what it opens.
  ColourWheel wheel;               ///< The ranges that claim to be a colour's slot.
  AxisRange axis;
  char flaw[160]; ///< The first thing in it that could not be read, or empty.
} Description;

Description description_named(const char* name);

/// Marks the values from `low` to `high`, as far as they are from 0 to 255. Where ranges overlap,
/// one that flashes or resets stays.
void description_mark(Description* description, long low, long high, RangeKind kind);

/// Does the same for the ends of a range as a file states them, with -1 for one that cannot be
/// read, and notes a flaw if they make no sense.
void description_mark_stated(Description* description, long low, long high, RangeKind kind);

/// Notes what is wrong with a channel's definition, and what is made of it.
__attribute__((format(printf, 2, 3))) void description_flaw(Description* description,
                                                            const char* format, ...);

/// Guesses a role from the name of a channel that sets the intensity of something.
Role description_guess_role(const char* name);

/// Guesses from a bulb's type, such as "MSD 250W".
Bulb description_guess_bulb(const char* type);

/// Decides how to use a channel, so that the lamp is lit, steady, and obeys its colour channels.
ProfileChannel description_settle(const Description* stated);

/// Lets a shutter that is filed as a dimmer go between dark and the open value that it is held at.
/// Returns false, and does nothing, for another channel.
bool description_make_switch(const Description* stated, ProfileChannel* channel);

/// Finds the best value in the first range of a kind, if there is one.
bool description_find_value(const Description* description, RangeKind kind, uint8_t* value);

#endif
