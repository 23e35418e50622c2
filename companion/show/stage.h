// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_STAGE_H
#define COMPANION_SHOW_STAGE_H

#include "companion/output/output.h"
#include "companion/show/light.h"
#include "companion/show/sources.h"

/// One of a rig's outputs, and what is being made ready for it.
typedef struct {
  Output* output; ///< Null while it is not open.
  uint8_t* channels;
  ChordlightFrame frame; ///< For an output that relays frames.
  float claim;           ///< The strongest of its fixtures'. At 0 the device is released.
} OutputSlot;

/// All that a show has for one rig. It has no clock, thread or lock.
typedef struct {
  Rig* rig;
  const Scene* scene;
  const Scene* parked_scene; ///< The stage's own while it shows a DAW's, or else null.
  DawCues daw_cues;          ///< Its master and blackout act beside the faders.
  Light* lights;             ///< One for each fixture, so a group comes after its members.
  OutputSlot* slots;         ///< One for each output.
  Limiter* limiter;          ///< For all the lights together.
} Stage;

/// Makes a stage in a rig's first scene, with no output open. Takes the rig, even on failure.
Stage* stage_new(Rig* rig, Error* error);

/// Closes the outputs and frees a stage, which may be null.
void stage_free(Stage* stage);

/// Returns the light of one of the rig's fixtures.
Light* stage_light(const Stage* stage, const Fixture* fixture);

/// Takes an open output as the one of that index in the rig.
void stage_connect(Stage* stage, size_t index, Output* output);

/// Stops the open outputs and moves them to room for RIG_MAX_OUTPUTS. Returns their number.
size_t stage_release_outputs(Stage* stage, Output** outputs);

/// Starts every fixture's fade to a scene of the rig, which becomes the stage's own.
void stage_fade(Stage* stage, const Scene* scene, float seconds);

/// Fades to a DAW's scene, and parks the stage's own with the looks that were chosen in it.
void stage_lend(Stage* stage, const Scene* scene);

/// Fades back to what is parked.
void stage_take_back(Stage* stage);

/// Returns the scene that the stage has apart from a DAW.
const Scene* stage_own_scene(const Stage* stage);

/// Returns whether any fixture shows a source id.
bool stage_hears(const Stage* stage, uint32_t source_id);

/// Returns whether one of the open outputs relays frames under a sender's token.
bool stage_sends_as(const Stage* stage, uint32_t token);

/// Returns the lowest rate limit of any output, or infinity.
double stage_lowest_fps(const Stage* stage);

/// Return the shortest and the longest delay of any fixture.
double stage_shortest_delay_seconds(const Stage* stage);
double stage_longest_delay_seconds(const Stage* stage);

/// Draws every fixture and submits the picture to the outputs.
void stage_render(Stage* stage, const Sources* sources, Faders own_faders, double now_seconds,
                  float elapsed_seconds);

#endif
