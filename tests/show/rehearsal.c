// SPDX-License-Identifier: ISC

#include "tests/show/rehearsal.h"

#include "companion/rig/file/load.h"
#include "companion/show/reload.h"
#include "tests/show/parts.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static Stage* set_stage(const char* const text)
{
  Error error = {""};
  Rig* const rig = rig_parse(text, strlen(text), "test.ini", &error);
  ck_assert_msg(rig, "%s", error.text);
  Stage* const stage = stage_new(rig, &error);
  ck_assert_msg(stage, "%s", error.text);
  return stage;
}

Rehearsal rehearsal_begin(const char* const format, ...)
{
  char text[8192];
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  ck_assert_int_lt(length, sizeof text);
  return (Rehearsal){.stage = set_stage(text), .sources = sources_new(), .faders.master = 1};
}

void rehearsal_end(const Rehearsal* const rehearsal)
{
  stage_free(rehearsal->stage);
  sources_free(rehearsal->sources);
}

void rehearsal_step(Rehearsal* const rehearsal, ChordlightFrame frame)
{
  frame.sequence = ++rehearsal->picture_count;
  const double seconds = (double)frame.sequence / REHEARSAL_FPS;
  sources_push(rehearsal->sources, &(FrameOrigin){.token = 1}, &frame, seconds);
  stage_render(rehearsal->stage, rehearsal->sources, rehearsal->faders, seconds,
               1.0F / REHEARSAL_FPS);
}

void rehearsal_play(Rehearsal* const rehearsal, const int pitch_class, const double seconds)
{
  for (long i = 0; i < lround(seconds * REHEARSAL_FPS); ++i) {
    rehearsal_step(rehearsal, note_frame(pitch_class, 1, 0));
  }
}

void rehearsal_cue(const Rehearsal* const rehearsal, const char* const scene)
{
  const Scene* const found = rig_find_scene(rehearsal->stage->rig, scene);
  ck_assert_ptr_nonnull(found);
  stage_fade(rehearsal->stage, found, found->fade_seconds);
}

void rehearsal_edit(Rehearsal* const rehearsal, const char* const text)
{
  Stage* const old = rehearsal->stage;
  rehearsal->stage = set_stage(text);
  reload_inherit(rehearsal->stage, old);
  stage_free(old);
}

uint32_t rehearsal_pixel(const Rehearsal* const rehearsal, const size_t output, const size_t pixel)
{
  const uint8_t* const bytes = rehearsal->stage->slots[output].channels + 3 * pixel;
  return (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]);
}
