// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_DESK_H
#define COMPANION_DESK_DESK_H

#include "companion/desk/bindings.h"
#include "companion/desk/memory.h"
#include "companion/desk/problems.h"

#include <stdatomic.h>
#include <stdbool.h>

/// What `chordlight console` has beyond a show. Requests only write their wishes here, and the
/// thread that a wish concerns carries it out. Any thread may use any member.
typedef struct {
  Memory* memory;
  Problems* problems;
  Bindings* bindings;
  atomic_bool is_quitting;
} Desk;

/// Sets a desk up with a state, which it takes. Returns false if memory runs out. Either way, clear
/// it after use.
bool desk_init(Desk* desk, json_t* state);

/// Lets the bindings follow a fixture or a scene that one edit has renamed since a snapshot.
void desk_follow_names(Desk* desk, const Snapshot* before, Show* show);

/// Frees what a desk holds.
void desk_clear(Desk* desk);

#endif
