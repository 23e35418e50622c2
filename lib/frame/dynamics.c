// SPDX-License-Identifier: ISC

#include "lib/frame/dynamics.h"

#include "lib/grid.h"

#include <math.h>

// Per frame. The gate opens at once, and takes a fifth of a second to shut.
static const float power_rise_rate = 0.6F;
static const float power_fall_rate = 0.3F;
static const float gate_opening = 0.5F;
static const float gate_closing = 0.04F;

// An open gate stays open down to this share of its power, so that it does not chatter.
static const float gate_hysteresis = 0.5F;

static const float usual_release_per_step = 0.977F; // 6 dB a second.

// Light is full down to 30 dB below the usual power, and then dims with the magnitude.
static const float dimming_power = 1e-3F;
static const float brightening_rate = 0.5F;
static const float dimming_rate = STEP_RATE(0.5F);

// A sound is only hum when hum is its strongest partial, or nearly, and is not loud.
static const float least_hum_share = 0.3F;

static const float darkening_per_step = 0.06F; // For hum and talk.

void dynamics_hear_frame(Dynamics* const dynamics, const float power)
{
  const float sine_power = 2 * power; // A full-scale sine is 0 dBFS.
  const float rate = sine_power > dynamics->power ? power_rise_rate : power_fall_rate;
  dynamics->power += rate * (sine_power - dynamics->power);

  const float threshold = dynamics->gate_power * (dynamics->openness == 1 ? gate_hysteresis : 1);
  const float change = dynamics->power > threshold ? gate_opening : -gate_closing;
  dynamics->openness = clamp(dynamics->openness + change, 0, 1);

  dynamics->level_db = 3.0103F * log2f(dynamics->power + LEAST_POWER);
  dynamics->loudness = clamp(1 + dynamics->level_db / LOUDNESS_RANGE_DB, 0, 1);
}

void dynamics_hear_step(Dynamics* const dynamics, const float peak_power, const float hum_power,
                        const float presence, const float contrast, const bool is_talk)
{
  const float loudest_hum_power = powf(10, LOUDEST_NOISE_DB / 10);
  const bool is_hum = hum_power > least_hum_share * peak_power && peak_power < loudest_hum_power;
  const bool is_heard = dynamics->openness > 0 && !is_hum && !is_talk;
  const Sound sound =
      is_heard ? (Sound){dynamics->level_db, presence, contrast} : (Sound){-INFINITY, 0, 0};
  energy_meter_hear(&dynamics->meter, sound, 1.0F / STEPS_PER_SECOND);

  const float release = is_heard && dynamics->meter.is_music ? usual_release_per_step : 1;
  dynamics->usual_power = greater(peak_power, dynamics->usual_power * release);

  const float target = lesser(sqrtf(peak_power / (dimming_power * dynamics->usual_power)), 1);
  const float rate = target > dynamics->brightness ? brightening_rate : dimming_rate;
  dynamics->brightness = is_hum || is_talk
                             ? greater(dynamics->brightness - darkening_per_step, 0)
                             : dynamics->brightness + rate * (target - dynamics->brightness);
}
