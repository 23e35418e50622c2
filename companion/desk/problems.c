// SPDX-License-Identifier: ISC

#include "companion/desk/problems.h"

#include "companion/base/error.h"
#include "companion/base/log.h"
#include "companion/control/json_text.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char* const subject_names[SUBJECT_COUNT] = {
    [SUBJECT_RIG] = "rig",       [SUBJECT_INPUT] = "input", [SUBJECT_OLD_STATE] = "state",
    [SUBJECT_SAVING] = "saving", [SUBJECT_PHONE] = "phone", [SUBJECT_MIDI] = "midi",
};

struct Problems {
  pthread_mutex_t mutex;
  Error lines[SUBJECT_COUNT]; ///< Empty where all is well.
};

Problems* problems_new(void)
{
  Problems* const problems = calloc(1, sizeof(Problems));
  if (problems) {
    pthread_mutex_init(&problems->mutex, NULL);
  }
  return problems;
}

void problems_free(Problems* const problems)
{
  if (problems) {
    pthread_mutex_destroy(&problems->mutex);
    free(problems);
  }
}

void problems_set(Problems* const problems, const Subject subject, const char* const format, ...)
{
  Error line;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line.text, sizeof line.text, format, arguments);
  va_end(arguments);

  pthread_mutex_lock(&problems->mutex);
  const bool is_news = strcmp(problems->lines[subject].text, line.text) != 0;
  problems->lines[subject] = line;
  pthread_mutex_unlock(&problems->mutex);
  if (is_news) {
    log_line("%s", line.text);
  }
}

void problems_clear(Problems* const problems, const Subject subject)
{
  pthread_mutex_lock(&problems->mutex);
  problems->lines[subject].text[0] = '\0';
  pthread_mutex_unlock(&problems->mutex);
}

json_t* problems_describe(Problems* const problems)
{
  json_t* const list = json_array();
  pthread_mutex_lock(&problems->mutex);
  for (Subject subject = 0; subject < SUBJECT_COUNT; ++subject) {
    const char* const text = problems->lines[subject].text;
    if (*text) {
      json_array_append_new(
          list, json_pack("{ss so}", "subject", subject_names[subject], "text", json_text(text)));
    }
  }
  pthread_mutex_unlock(&problems->mutex);
  return list;
}
