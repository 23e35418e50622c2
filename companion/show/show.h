// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_SHOW_H
#define COMPANION_SHOW_SHOW_H

#include "companion/rig/rig.h"
#include "companion/show/options.h"
#include "companion/show/snapshot.h"
#include "wire/status_osc.h"

/**
   A rig at work: frames in; delay, look, cross-fade, limiter and patch; bytes to the outputs.

   It draws a picture as a frame arrives, up to the rig's rate, and a thread of its own draws while
   none does. So the lights fade out whatever becomes of the source.

   Any thread may call anything between show_new() and show_free(). Only show_advance() and
   show_replace_rig() ever wait for a device, and the lights go on meanwhile.
*/
typedef struct Show Show;

/// Opens a rig's outputs and starts in its first scene. Takes the rig, even on failure.
Show* show_new(Rig* rig, ShowOptions options, Error* error);

/// Sends black and closes the outputs. Other calls stay safe, but nothing lights again.
void show_end(Show* show);

/// Ends and frees a show, which may be null.
void show_free(Show* show);

// Frames

/// Takes a frame from a sender. Repeated and overtaken frames are dropped, and so are its own.
void show_push(Show* show, const FrameOrigin* origin, const ChordlightFrame* frame);

/// Draws the frames pushed so far at once, unless that would be too soon for the rig's rate.
void show_present(Show* show);

/// Moves an unpaced show's time on and presents, letting each quick output send the picture.
void show_advance(Show* show, double seconds);

// Controls. Each takes effect in the next picture. Names match in any letter case. What a
// group is given, its members get too.

/// Scales every fixture, from 0 to 1.
void show_set_master(Show* show, float master);

/// Holds every fixture at black, above all other controls.
void show_set_blackout(Show* show, bool blackout);

/// Holds every fixture at black while the program is stopped, and leaves the blackout as it is.
void show_set_suspended(Show* show, bool is_suspended);

/// Holds every look as it is. The master, the blackout and test patterns still act.
void show_set_freeze(Show* show, bool freeze);

/// Obeys or ignores the cues in a DAW's frames. They are obeyed at first.
void show_set_cues(Show* show, bool are_obeyed);

/// Turns one of those switches over in one step, so that two calls at once both count.
void show_toggle_blackout(Show* show);
void show_toggle_freeze(Show* show);
void show_toggle_cues(Show* show);

/// Likewise cross-fades to the next scene or the previous one, and round at the ends.
void show_step_scene(Show* show, bool is_forward);

/// Cross-fades every fixture to a scene, in the scene's own time if `fade_seconds` is negative.
bool show_set_scene(Show* show, const char* scene, float fade_seconds, Error* error);

/// Cross-fades one fixture, or all for null, to a look until the next scene.
bool show_set_look(Show* show, const char* fixture, const char* look, Error* error);

/// Likewise sets a key of the style, such as "theme" or "speed", to a value as a rig file has it.
bool show_set_style(Show* show, const char* fixture, const char* key, const char* value,
                    Error* error);

/// Takes a tap on the beat, or gives the beat back to the frames. See tap_tempo.h.
void show_tap(Show* show);
void show_clear_taps(Show* show);

/// Brings every cross-fade to its end at once.
void show_finish_fades(Show* show);

/// Shows a test pattern on one fixture, or all for null. A null pattern brings the look back.
bool show_set_pattern(Show* show, const char* fixture, const char* pattern, Error* error);

/**
   Changes to another rig, which it takes even on failure. Only a lack of memory or threads fails.

   Unchanged outputs stay open, and absent devices are awaited. The controls stay as they are, and
   so does the scene if the new rig has one of that name. A look from show_set_look() stays unless
   the new rig gives that fixture another than the old one did.
*/
bool show_replace_rig(Show* show, Rig* rig, Error* error);

// State

/// Returns a copy of the show's state for snapshot_free(), or null if memory runs out.
/// The caller shares nothing with the show, so it may take as long over it as it likes.
Snapshot* show_snapshot(Show* show);

/// Returns only the master, the blackout and the freeze, without a DAW's cues.
Faders show_faders(Show* show);

/// Describes the show for the window of the plugin with a source id.
void show_status(Show* show, uint32_t source_id, CompanionStatus* status);

/// Returns how long a control can take to reach the slowest output that works.
double show_lag_seconds(Show* show);

/// Returns how long the most delayed fixture still needs to show the frames pushed so far.
double show_backlog_seconds(Show* show);

/// Describes only the sources, in room for SOURCES_MAX, and returns how many there are.
size_t show_sources(Show* show, SourceStatus* statuses);

#endif
