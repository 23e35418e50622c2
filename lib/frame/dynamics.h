// SPDX-License-Identifier: ISC

#ifndef LIB_FRAME_DYNAMICS_H
#define LIB_FRAME_DYNAMICS_H

#include "lib/frame/energy.h"

/// Follows how loud the music is, to shut the gate and to dim what is far quieter than usual.
typedef struct {
  float gate_power;  ///< The setting.
  float power;       ///< The mean power of the last moments.
  float level_db;    ///< The same in dBFS.
  float loudness;    ///< As in a frame.
  float openness;    ///< The gate, from 0 to 1.
  float usual_power; ///< The strongest partial of the last music. It holds through a pause.
  float brightness;  ///< From 0 to 1.
  EnergyMeter meter;
} Dynamics;

/// Hears one frame's mean power.
void dynamics_hear_frame(Dynamics* dynamics, float power);

/// Hears one step's strongest partial, that of mains hum, its surest note, and its onset's
/// contrast. Talk counts as silence.
void dynamics_hear_step(Dynamics* dynamics, float peak_power, float hum_power, float presence,
                        float contrast, bool is_talk);

#endif
