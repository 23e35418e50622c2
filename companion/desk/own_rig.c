// SPDX-License-Identifier: ISC

#include "companion/desk/own_rig.h"

#include "companion/base/file.h"
#include "companion/base/log.h"
#include "companion/rig/file/edit.h"
#include "companion/rig/file/load.h"

#include <stdlib.h>
#include <string.h>

/// A text is always read as if it were the rig file, from whose folder it names other files.
static Rig* parse(const Home* const home, const char* const text, Error* const error)
{
  return rig_text_is_blank(text) ? rig_from_targets(NULL, 0, error)
                                 : rig_parse(text, strlen(text), home->rig, error);
}

static void keep_as_last_good(const Home* const home, const char* const text)
{
  Error error;
  char* const kept = rig_text_read(home->last_good_rig, &error);
  if (!rig_text_is_blank(text) && (!kept || strcmp(kept, text) != 0) &&
      !file_write_atomically(home->last_good_rig, text, strlen(text), home->rig, &error)) {
    log_line("%s", error.text);
  }
  free(kept);
}

static Rig* load_last_good(const Home* const home)
{
  Error ignored;
  char* const text = rig_text_read(home->last_good_rig, &ignored);
  Rig* const rig = text && *text ? parse(home, text, &ignored) : NULL;
  free(text);
  return rig;
}

/// A power cut can empty a file that a text editor was saving. To start afresh, a user deletes it.
static bool check_not_emptied(const Home* const home, const char* const text, Error* const error)
{
  const bool is_blank = rig_text_is_blank(text) && !rig_file_is_absent(home->rig);
  Rig* const last_good = is_blank ? load_last_good(home) : NULL;
  const bool had_lights = last_good && last_good->output_count;
  rig_free(last_good);
  return !had_lights ||
         error_set(error, "%.350s: the file has lost its fixtures (copy %.350s over it)", home->rig,
                   home->last_good_rig);
}

static Rig* load_file(const Home* const home, Error* const error)
{
  char* const text = rig_text_read(home->rig, error);
  Rig* const rig = text && check_not_emptied(home, text, error) ? parse(home, text, error) : NULL;
  if (rig) {
    keep_as_last_good(home, text);
  }
  free(text);
  return rig;
}

static void report(Problems* const problems, const Error* const cause, const char* const meanwhile)
{
  problems_set(problems, SUBJECT_RIG, "%.900s; %s until you mend the file and save it", cause->text,
               meanwhile);
}

Rig* own_rig_load(const Home* const home, Problems* const problems, bool* const is_stand_in,
                  Error* const error)
{
  Error cause;
  Rig* rig = load_file(home, &cause);
  if (!rig) {
    rig = load_last_good(home);
    report(problems, &cause, rig ? "the last good rig is running" : "nothing is lit");
  }
  *is_stand_in = !rig;
  return rig ? rig : rig_from_targets(NULL, 0, error);
}

bool own_rig_reload(const Home* const home, Problems* const problems, Editor* const editor)
{
  Error cause;
  if (!editor_reload(editor, &cause)) {
    report(problems, &cause, "the lights stay as they were");
    return false;
  }
  rig_free(load_file(home, &cause));
  problems_clear(problems, SUBJECT_RIG);
  log_line("%s: reloaded", home->rig);
  return true;
}
