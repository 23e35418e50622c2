// SPDX-License-Identifier: ISC

#include "plugin/window/news.h"

#include <stdio.h>

#define WRITE(text, ...) snprintf(text, sizeof(text), __VA_ARGS__)

const char* news_scene_name(const Model* const model, const unsigned number)
{
  for (uint32_t i = 0; i < model->companion.scene_count; ++i) {
    if (model->companion.scenes[i].number == number) {
      return model->companion.scenes[i].name;
    }
  }
  return NULL;
}

static void tell_of_outputs(const CompanionStatus* const status, News* const news)
{
  const unsigned count = status->output_count;
  const unsigned told = status->down_count ? status->down_count : status->up_count;
  const char* const state = status->down_count ? "down" : "up";
  if (!count) {
    WRITE(news->headline, "A companion is listening, with no outputs.");
  } else if (count == 1 && told) {
    WRITE(news->headline, "A companion is listening. Its output is %s.", state);
  } else {
    WRITE(news->headline, "A companion is listening. %u of its %u output%s %s %s.", told, count,
          count == 1 ? "" : "s", told == 1 ? "is" : "are", state);
  }
}

static News tell_of_companion(const Model* const model)
{
  const CompanionStatus* const status = &model->companion;
  const unsigned scene = (unsigned)model->values[PORT_SCENE];
  News news = {.mood = MOOD_AILING};
  tell_of_outputs(status, &news);
  if (status->down_count) {
    WRITE(news.advice, "%s", status->problem);
  } else if (!status->output_count) {
    WRITE(news.advice, "Add your lights in the console, or give listen --rig or --to.");
  } else if (status->is_held_dark) {
    WRITE(news.advice, "The console's blackout or master holds the stage dark.");
  } else if (status->ignores_cues) {
    WRITE(news.advice, "The console is set to ignore the DAW's cues.");
  } else if (scene && !news_scene_name(model, scene)) {
    WRITE(news.advice, "The rig has no scene with the number %u.", scene);
  } else if (model->values[PORT_BLACKOUT] > 0 || model->values[PORT_MASTER] == 0) {
    WRITE(news.advice, "Blackout or Master holds the stage dark from here.");
  } else if (!status->shows_source) {
    WRITE(news.advice, "No fixture shows Source ID %.0f. Its cues still count.",
          model->values[PORT_SOURCE_ID]);
  } else {
    news.mood = MOOD_GOOD;
    WRITE(news.advice, "The scene on stage is “%s”.", status->shown_scene.name);
  }
  return news;
}

static News tell_of_silence(const Model* const model)
{
  News news = {MOOD_UNKNOWN, "Nothing is being sent to the lights.", ""};
  if (model->values[PORT_SEND] == 0) {
    WRITE(news.advice, "Turn Send on.");
  } else if (model->values[PORT_ENABLED] == 0) {
    WRITE(news.advice, "The plugin is bypassed.");
  } else {
    WRITE(news.advice, "The host is exporting, or not running in real time.");
  }
  return news;
}

News news_tell(const Model* const model)
{
  if (!model->has_report) {
    return (News){MOOD_UNKNOWN, "Waiting for the plugin.",
                  "The host is not running it, or passes no messages to this window."};
  }
  if (model->contact == CONTACT_ANSWERED) {
    return tell_of_companion(model);
  }
  if (model->contact == CONTACT_NOT_SENDING) {
    return tell_of_silence(model);
  }

  const unsigned port = (unsigned)model->values[PORT_SEND_PORT];
  News news = {.mood = MOOD_AILING};
  if (model->contact == CONTACT_UNANSWERED) {
    WRITE(news.headline, "A program takes the frames on port %u, but does not answer.", port);
    WRITE(news.advice, "If it is chordlight 1.0, the lights work, but cues need a newer one.");
    return news;
  }
  WRITE(news.headline, "No companion is listening on port %u.", port);
  if (port == DEFAULT_SEND_PORT) {
    WRITE(news.advice, "Start Chordlight from the desktop's menu, or run “chordlight console”. "
                       "Choose the DAW as its input.");
  } else {
    WRITE(news.advice, "Run “chordlight listen --port %u”, or set Send port back to %d.", port,
          DEFAULT_SEND_PORT);
  }
  return news;
}
