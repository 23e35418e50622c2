// SPDX-License-Identifier: ISC

#include "companion/render/rehearsal.h"

#include <math.h>

// As far apart as frames, so that the stage keeps its rate after the last.
static const double play_out_step_seconds = 1.0 / 120;

bool rehearsal_init(Rehearsal* const rehearsal, Rig* const rig, const Framing framing,
                    AtomicFile* const file, Error* const error)
{
  *rehearsal =
      (Rehearsal){.framing = framing, .stage = stage_new(rig, error), .animation.file = file};
  if (!rehearsal->stage) {
    return false;
  }
  rehearsal->sources = sources_new();
  rehearsal->view = view_new(rig, framing.width);
  if (!rehearsal->sources || !rehearsal->view) {
    return error_set(error, "out of memory");
  }
  sources_keep(rehearsal->sources, stage_longest_delay_seconds(rehearsal->stage));
  return true;
}

/// Returns when a picture begins, from the start of the animation.
static double picture_seconds(const Rehearsal* const rehearsal, const size_t index)
{
  return (double)index / rehearsal->framing.fps;
}

bool rehearsal_is_over(const Rehearsal* const rehearsal)
{
  return picture_seconds(rehearsal, rehearsal->animation.picture_count) >=
         rehearsal->framing.duration_seconds;
}

/// Adds the pictures that are due. Their times are rounded each from the start, and never drift.
static bool add_pictures(Rehearsal* const rehearsal, const double seconds, Error* const error)
{
  bool ok = true;
  while (ok && !rehearsal_is_over(rehearsal)) {
    const double from = picture_seconds(rehearsal, rehearsal->animation.picture_count);
    const double to = picture_seconds(rehearsal, rehearsal->animation.picture_count + 1);
    if (rehearsal->framing.start_seconds + from > seconds) {
      break;
    }
    cairo_surface_t* const image = view_draw(rehearsal->view, rehearsal->stage->slots,
                                             rehearsal->framing.start_seconds + from);
    ok = image ? animation_add(&rehearsal->animation, image,
                               (unsigned)(lround(1000 * to) - lround(1000 * from)), error)
               : error_set(error, "out of memory; lower --width");
  }
  return ok;
}

bool rehearsal_advance(Rehearsal* const rehearsal, const ChordlightFrame* const frame,
                       const double seconds, Error* const error)
{
  if (frame) {
    sources_push(rehearsal->sources, &(FrameOrigin){.is_hosted = true}, frame, seconds);
  }
  if (pace_admits(&rehearsal->pace, rehearsal->stage->rig->fps, seconds)) {
    stage_render(rehearsal->stage, rehearsal->sources, (Faders){.master = 1}, seconds,
                 (float)(seconds - rehearsal->drawn_seconds));
    rehearsal->drawn_seconds = seconds;
  }
  return add_pictures(rehearsal, seconds, error);
}

bool rehearsal_finish(Rehearsal* const rehearsal, const double seconds, Error* const error)
{
  if (!rehearsal->animation.picture_count && seconds <= rehearsal->framing.start_seconds) {
    return error_set(error, "the song ends after %.1f s; give an earlier --start", seconds);
  }
  const double rest_seconds =
      stage_longest_delay_seconds(rehearsal->stage) + SOURCE_GONE_SECONDS + LOOK_FADE_OUT_SECONDS;
  bool ok = true;
  for (int i = 1; ok && i * play_out_step_seconds < rest_seconds; ++i) {
    ok = rehearsal_advance(rehearsal, NULL, seconds + i * play_out_step_seconds, error);
  }
  return ok && animation_commit(&rehearsal->animation, error);
}

void rehearsal_clear(Rehearsal* const rehearsal)
{
  view_free(rehearsal->view);
  sources_free(rehearsal->sources);
  stage_free(rehearsal->stage);
}
