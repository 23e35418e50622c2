// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_FILE_KEY_H
#define COMPANION_RIG_FILE_KEY_H

#include <stddef.h>

typedef enum {
  TYPE_TEXT,
  TYPE_TARGET,
  TYPE_MEMBERS,
  TYPE_ARRANGEMENT,
  TYPE_SCENE,
  TYPE_PATH,
  TYPE_INTEGER,
  TYPE_NUMBER,
  TYPE_SWITCH,
  TYPE_SHARE,
  TYPE_SECONDS,
  TYPE_TIMEOUT,
  TYPE_AMPERES,
  TYPE_BALANCE,
  TYPE_ORDER,
  TYPE_LOOK,
  TYPE_IDLE,
  TYPE_THEME,
  TYPE_COLOUR,
  TYPE_DIRECTION,
  TYPE_SOURCE,
  TYPE_MOVEMENT,
  TYPE_ANGULAR_SPEED,
} KeyType;

/// A row of the table of a rig's keys, from which their reading and the console's forms follow.
typedef struct {
  const char* name;
  unsigned scopes;
  KeyType type;
  size_t offset; ///< Of its value in Settings.
  double min;
  double max;
  const char* summary; ///< One line for a form.
} Key;

#endif
