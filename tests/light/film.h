// SPDX-License-Identifier: ISC

// Plays frames through a look and the flash limiter, and keeps what a strip would show.

#ifndef TESTS_LIGHT_FILM_H
#define TESTS_LIGHT_FILM_H

#include "tests/lib/hearing.h"
#include "tests/light/band.h"

#include <stdbool.h>

enum {
  FILM_FPS = 60
};

/// One picture, as light: after gamma.
typedef struct {
  float light;                    ///< The mean of the pixels' brightest channels.
  float peak;                     ///< The brightest channel of all.
  float class_light[CLASS_COUNT]; ///< The part of `light` that is plainly in each note's hue.
  bool is_limited;                ///< The limiter took a twentieth of the light or more.
} Picture;

typedef struct {
  size_t count;
  Picture pictures[];
} Film;

/// Returns the pictures of a strip of 60 pixels, for free().
Film* film_new(const Hearing* hearing, const char* look_name, float pulse_depth);

/// Returns the mean light between two times.
double film_light(const Film* film, double from_seconds, double to_seconds);

/// Returns the range of the light between two times, over its highest value.
double film_swing(const Film* film, double from_seconds, double to_seconds);

/// Returns the share of a time in which no channel reaches 5% for a quarter of a second.
double film_dark(const Film* film, double from_seconds, double to_seconds);

/// Returns the light in the first quarter of the beats over that in their last part.
double film_on_beat(const Film* film, Stretch stretch);

#endif
