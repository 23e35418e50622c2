// SPDX-License-Identifier: ISC

#include "companion/show/show.h"

#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/show/reload.h"
#include "companion/show/state.h"

#include <math.h>
#include <stdlib.h>

// The idler stands in once this many periods have passed without a picture. With fewer, it would
// draw just before the frames of a host that runs long blocks.
static const double idle_periods = 2;

// Likewise for an unpaced show, whose source must really have stalled before time runs without it.
static const double unpaced_idle_seconds = 1;

// The longest that an unpaced show waits for one output to send a picture.
static const double flush_seconds = 0.01;

// How long it rests after each picture if an output has a rate limit. That output then gets a few
// pictures for each second of music, where a short file would be over before its second.
static const double limited_rest_seconds = 0.001;

static double show_time(const Show* const show)
{
  return show->options.unpaced ? show->unpaced_seconds : clock_now() - show->start_seconds;
}

static void draw(Show* const show, const double now_seconds)
{
  const double cue_delay_seconds = stage_shortest_delay_seconds(show->stage);
  daw_follow(&show->daw, sources_cues(show->sources, now_seconds, cue_delay_seconds), show->stage);

  Faders faders = show->faders;
  faders.blackout = faders.blackout || show->is_suspended;
  stage_render(show->stage, show->sources, faders, now_seconds,
               (float)(now_seconds - show->drawn_seconds));
  show->drawn_seconds = now_seconds;
  show->has_news = false;
  ++show->picture_count;

  if (show->options.preview) {
    const Light* const first =
        stage_light(show->stage, fixture_outermost(show->stage->rig->fixtures));
    preview_draw(show->options.preview, now_seconds, &first->frame, first->fixture->layout,
                 first->pixels);
  }
}

static bool draw_if_due(Show* const show)
{
  const double fps = show->stage->rig->fps;
  const double now_seconds = show_time(show);
  if (show->ended || !pace_admits(&show->pace, fps, now_seconds)) {
    return false;
  }
  draw(show, now_seconds);
  show->idle_seconds =
      clock_now() + (show->options.unpaced ? unpaced_idle_seconds : idle_periods / fps);
  return true;
}

/// Draws while no frames arrive: fades to black, delayed frames, controls and test patterns.
static void* idle(void* const context)
{
  Show* const show = context;
  pthread_mutex_lock(&show->mutex);
  while (!show->ended) {
    if (clock_now() >= show->idle_seconds) {
      const double period_seconds = 1 / show->stage->rig->fps;
      show->unpaced_seconds += period_seconds;
      draw(show, show_time(show));
      show->idle_seconds += period_seconds;
      if (show->idle_seconds < clock_now()) {
        show->idle_seconds = clock_now() + period_seconds;
      }
    }
    const struct timespec until = clock_timespec(show->idle_seconds);
    pthread_cond_clockwait(&show->ending, &show->mutex, CLOCK_MONOTONIC, &until);
  }
  pthread_mutex_unlock(&show->mutex);
  return NULL;
}

/// Opens the outputs that are not open yet, while the others go on.
static bool open_outputs(Show* const show, const OutputStart start, Error* const error)
{
  Stage* const stage = show->stage;
  for (size_t i = 0; i < stage->rig->output_count; ++i) {
    if (stage->slots[i].output) {
      continue;
    }
    const RigOutput* const wanted = &stage->rig->outputs[i];
    Output* const output = output_open(&wanted->target, wanted->shape, start, error);
    if (!output) {
      return false;
    }
    pthread_mutex_lock(&show->mutex);
    stage_connect(stage, i, output);
    pthread_mutex_unlock(&show->mutex);
  }
  return true;
}

static void destroy(Show* const show)
{
  stage_free(show->stage);
  sources_free(show->sources);
  pthread_cond_destroy(&show->ending);
  pthread_mutex_destroy(&show->mutex);
  pthread_mutex_destroy(&show->rig_mutex);
  free(show);
}

static bool start(Show* const show, Error* const error)
{
  if (!show->sources) {
    return error_set(error, "out of memory");
  }
  sources_keep(show->sources, stage_longest_delay_seconds(show->stage));
  if (!open_outputs(show, show->options.start, error)) {
    return false;
  }
  show->start_seconds = clock_now();
  show->idle_seconds = show->start_seconds + (show->options.unpaced ? unpaced_idle_seconds : 0);
  return !pthread_create(&show->idler, NULL, idle, show) ||
         error_set(error, "cannot start a thread; close other programs");
}

static Stage* set_stage(Rig* const rig, const ShowOptions* const options, Error* const error)
{
  warnings_print(&rig->warnings, log_line);
  if (options->unpaced) {
    rig_lift_cable_limits(rig);
  }
  return stage_new(rig, error);
}

Show* show_new(Rig* const rig, const ShowOptions options, Error* const error)
{
  Stage* const stage = set_stage(rig, &options, error);
  if (!stage) {
    return NULL;
  }
  Show* const show = malloc(sizeof(Show));
  if (!show) {
    stage_free(stage);
    error_set(error, "out of memory");
    return NULL;
  }
  *show = (Show){
      .options = options,
      .rig_mutex = PTHREAD_MUTEX_INITIALIZER,
      .mutex = PTHREAD_MUTEX_INITIALIZER,
      .ending = PTHREAD_COND_INITIALIZER,
      .stage = stage,
      .sources = sources_new(),
      .faders.master = 1,
      .is_suspended = options.is_suspended,
      .heard_seconds = -INFINITY,
  };
  if (!start(show, error)) {
    destroy(show);
    return NULL;
  }
  return show;
}

void show_end(Show* const show)
{
  pthread_mutex_lock(&show->rig_mutex);
  pthread_mutex_lock(&show->mutex);
  const bool was_running = !show->ended;
  show->ended = true;
  Output* outputs[RIG_MAX_OUTPUTS];
  const size_t output_count = stage_release_outputs(show->stage, outputs);
  pthread_cond_signal(&show->ending);
  pthread_mutex_unlock(&show->mutex);

  for (size_t i = 0; i < output_count; ++i) {
    output_close(outputs[i]);
  }
  if (was_running) {
    pthread_join(show->idler, NULL);
  }
  pthread_mutex_unlock(&show->rig_mutex);
}

void show_free(Show* const show)
{
  if (show) {
    show_end(show);
    destroy(show);
  }
}

void show_push(Show* const show, const FrameOrigin* const origin,
               const ChordlightFrame* const frame)
{
  pthread_mutex_lock(&show->mutex);

  // A show that heard its own relay would pass its last frame round for ever.
  const bool is_echo = !origin->is_hosted && stage_sends_as(show->stage, origin->token);
  ChordlightFrame corrected = *frame;
  if (!is_echo) {
    tap_tempo_correct(&show->taps, origin->token + frame->source_id, &corrected, show_time(show));
  }
  if (!is_echo && sources_push(show->sources, origin, &corrected, show_time(show)) &&
      (origin->is_hosted || stage_hears(show->stage, frame->source_id))) {
    show->has_news = true;
    show->heard_seconds = show_time(show);
  }
  pthread_mutex_unlock(&show->mutex);
}

void show_tap(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  // A rig's delay waits for the sound, so the user taps to frames that came that long ago.
  tap_tempo_tap(&show->taps, show_time(show) - stage_shortest_delay_seconds(show->stage));
  pthread_mutex_unlock(&show->mutex);
}

void show_clear_taps(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  tap_tempo_clear(&show->taps);
  pthread_mutex_unlock(&show->mutex);
}

void show_present(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  if (show->has_news) {
    draw_if_due(show);
  }
  pthread_mutex_unlock(&show->mutex);
}

static void await_outputs(const Stage* const stage)
{
  for (size_t i = 0; i < stage->rig->output_count; ++i) {
    if (stage->slots[i].output) {
      output_flush(stage->slots[i].output, flush_seconds);
    }
  }
  if (isfinite(stage_lowest_fps(stage))) {
    clock_sleep_until(clock_now() + limited_rest_seconds);
  }
}

void show_advance(Show* const show, const double seconds)
{
  pthread_mutex_lock(&show->rig_mutex);
  pthread_mutex_lock(&show->mutex);
  show->unpaced_seconds += seconds;
  const bool has_drawn = draw_if_due(show);
  pthread_mutex_unlock(&show->mutex);

  if (has_drawn) {
    await_outputs(show->stage);
  }
  pthread_mutex_unlock(&show->rig_mutex);
}

static bool replace_stage(Show* const show, Stage* const stage, Error* const error)
{
  if (show->ended) {
    stage_free(stage);
    return error_set(error, "the show has ended");
  }
  pthread_mutex_lock(&show->mutex);
  Stage* const old = show->stage;
  reload_inherit(stage, old);
  show->stage = stage;
  sources_keep(show->sources, stage_longest_delay_seconds(stage));
  pthread_mutex_unlock(&show->mutex);

  // First, since a changed output may need the same serial port, or would get the old one's black.
  stage_free(old);
  return open_outputs(show, OUTPUT_AWAIT_DEVICE, error);
}

bool show_replace_rig(Show* const show, Rig* const rig, Error* const error)
{
  Stage* const stage = set_stage(rig, &show->options, error);
  pthread_mutex_lock(&show->rig_mutex);
  const bool ok = stage && replace_stage(show, stage, error);
  pthread_mutex_unlock(&show->rig_mutex);
  return ok;
}

Snapshot* show_snapshot(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  Snapshot* const snapshot = snapshot_new(show->stage, show->sources, show_time(show));
  if (snapshot) {
    snapshot->faders = show->faders;
    snapshot->daw_cues = show->daw.cues;
    snapshot->ignores_daw = show->daw.is_ignored;
    snapshot->is_tapped = tap_tempo_holds(&show->taps, show_time(show));
    snapshot->picture_count = show->picture_count;
  }
  pthread_mutex_unlock(&show->mutex);
  return snapshot;
}

Faders show_faders(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  const Faders faders = show->faders;
  pthread_mutex_unlock(&show->mutex);
  return faders;
}

double show_lag_seconds(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  // A slow output finishes the frame in hand, and then takes as long over the next.
  const double seconds = idle_periods / show->stage->rig->fps + 2 / stage_lowest_fps(show->stage);
  pthread_mutex_unlock(&show->mutex);
  return seconds;
}

double show_backlog_seconds(Show* const show)
{
  pthread_mutex_lock(&show->mutex);
  const double end_seconds = show->heard_seconds + stage_longest_delay_seconds(show->stage);
  const double seconds = fmax(end_seconds - show_time(show), 0);
  pthread_mutex_unlock(&show->mutex);
  return seconds;
}

size_t show_sources(Show* const show, SourceStatus* const statuses)
{
  pthread_mutex_lock(&show->mutex);
  const size_t count = sources_describe(show->sources, show_time(show), statuses);
  pthread_mutex_unlock(&show->mutex);
  return count;
}
