// SPDX-License-Identifier: ISC

#ifndef PLUGIN_WINDOW_NEWS_H
#define PLUGIN_WINDOW_NEWS_H

#include "plugin/window/model.h"

typedef enum {
  MOOD_UNKNOWN,
  MOOD_GOOD,
  MOOD_AILING,
} Mood;

/// What the window says of the companion.
typedef struct {
  Mood mood;
  char headline[128];
  char advice[STATUS_PROBLEM_SIZE]; ///< What most needs doing, or else what is on stage.
} News;

News news_tell(const Model* model);

/// Returns the companion's name for the scene of a number, or null.
const char* news_scene_name(const Model* model, unsigned number);

#endif
