// SPDX-License-Identifier: ISC

#ifndef COMPANION_SHOW_SNAPSHOT_H
#define COMPANION_SHOW_SNAPSHOT_H

#include "companion/show/stage.h"

typedef struct {
  char name[RIG_NAME_SIZE];
  FixtureKind kind;
  Layout layout;
  size_t output;              ///< An index into the outputs, or FIXTURE_NO_OUTPUT.
  long source_id;             ///< Or FIXTURE_ANY_SOURCE.
  const char* group;          ///< The name of the one that it is in, or null.
  Region region;              ///< In that group.
  bool is_apart;              ///< Whether it is in one, but has a look or a style of its own.
  bool is_shown_apart;        ///< Likewise for the cue that it shows.
  const LookType* shown_look; ///< For `auto`, the director's choice.
  Cue cue;                    ///< What the operator has chosen, whatever a DAW calls.
  Cue scenes_cue;             ///< What the operator's scene gives it.
  Cue shown_cue;              ///< What it shows, or is fading to.
  const Pattern* pattern;     ///< Or null.
  ChordlightRgb* pixels;      ///< After the master and the limiter. Of lamps, as they were sent.
} FixtureStatus;

typedef struct {
  char name[sizeof((Target*)0)->name];
  const char* protocol;
  OutputHealth health;
} OutputStatus;

typedef struct {
  char name[RIG_NAME_SIZE];
  unsigned number;
} SceneStatus;

/// One moment of a show, as data of its own.
typedef struct {
  Faders faders;    ///< The operator's own.
  DawCues daw_cues; ///< What a DAW asks for, even while that is ignored.
  bool ignores_daw;
  bool is_tapped;         ///< Whether taps give the beat.
  uint64_t picture_count; ///< Drawn since the start.
  ChordlightFrame frame;  ///< What the first fixture hears, which may be silence.

  SourceStatus* sources;
  size_t source_count;
  FixtureStatus* fixtures;
  size_t fixture_count;
  OutputStatus* outputs;
  size_t output_count;
  SceneStatus* scenes;
  size_t scene_count;
  size_t scene;       ///< The index of the operator's own.
  size_t shown_scene; ///< That of the one on stage.
  bool daw_holds_scene;
} Snapshot;

/// Copies the state of a stage and its sources, and leaves the rest at 0. Null if memory runs out.
Snapshot* snapshot_new(const Stage* stage, const Sources* sources, double now_seconds);

/// Frees a snapshot, which may be null.
void snapshot_free(Snapshot* snapshot);

#endif
