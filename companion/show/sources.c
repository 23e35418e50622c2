// SPDX-License-Identifier: ISC

#include "companion/show/sources.h"

#include <math.h>
#include <stdlib.h>

// About twice the analyser's rate, since a rig may relay frames more often.
static const double history_fps = 256;

// A network swaps frames within less than this. After it, a lower number means a restart.
static const double restart_seconds = 0.1;

// A source keeps the lights through a rest this long.
static const double rest_seconds = 2;

// A note below this level lights nothing worth following.
static const float faint_level = 0.05F;

typedef struct {
  double seconds;
  ChordlightFrame frame;
} Arrival;

typedef struct {
  SourceStatus status;
  double heard_seconds;   ///< When the newest frame came.
  double note_seconds;    ///< When the newest frame with a note came.
  double playing_seconds; ///< When it began to play after its last long rest.
  Arrival* history;       ///< A ring.
  size_t capacity;
  size_t count;
  size_t newest;
} Source;

struct Sources {
  size_t history_capacity;
  size_t count;
  Source all[SOURCES_MAX];
};

/// How much a source has to show, least first.
typedef enum {
  GONE,
  SILENT,
  SOUNDING,
  PLAYING
} Activity;

Sources* sources_new(void)
{
  Sources* const sources = calloc(1, sizeof(Sources));
  if (sources) {
    sources_keep(sources, 0);
  }
  return sources;
}

void sources_free(Sources* const sources)
{
  for (size_t i = 0; sources && i < sources->count; ++i) {
    free(sources->all[i].history);
  }
  free(sources);
}

void sources_keep(Sources* const sources, const double history_seconds)
{
  sources->history_capacity = 1 + (size_t)ceil(history_seconds * history_fps);
}

static Activity activity(const Source* const source, const double now_seconds)
{
  if (now_seconds - source->heard_seconds > SOURCE_GONE_SECONDS) {
    return GONE;
  }
  if (now_seconds - source->note_seconds < rest_seconds) {
    return PLAYING;
  }
  return source->status.frame.loudness > 0 ? SOUNDING : SILENT;
}

static Source* find(Sources* const sources, const FrameOrigin* const origin,
                    const uint32_t source_id)
{
  for (Source* source = sources->all; source < sources->all + sources->count; ++source) {
    if (source->status.frame.source_id == source_id &&
        source->status.origin.token == origin->token) {
      return source;
    }
  }
  return NULL;
}

/// Returns a blank place, or else that of the source that has been gone longest, or else null.
static Source* make_room(Sources* const sources, const double now_seconds)
{
  if (sources->count < SOURCES_MAX) {
    return &sources->all[sources->count++];
  }
  Source* oldest = sources->all;
  for (Source* source = sources->all; source < sources->all + SOURCES_MAX; ++source) {
    oldest = source->heard_seconds < oldest->heard_seconds ? source : oldest;
  }
  if (activity(oldest, now_seconds) != GONE) {
    return NULL;
  }
  free(oldest->history);
  return oldest;
}

static bool is_news(const Source* const source, const uint32_t sequence, const double now_seconds)
{
  const uint32_t step = sequence - source->status.frame.sequence;
  const bool is_backward = step > UINT32_MAX / 2;
  return is_backward ? now_seconds - source->heard_seconds > restart_seconds : step > 0;
}

static bool has_note(const ChordlightFrame* const frame)
{
  for (size_t i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (frame->levels[i] > faint_level) {
      return true;
    }
  }
  return false;
}

static void remember(Source* const source, const size_t capacity)
{
  if (source->capacity != capacity) {
    free(source->history);
    source->history = malloc(capacity * sizeof(Arrival));
    source->capacity = source->history ? capacity : 0;
    source->count = 0;
  }
  if (source->history) {
    source->newest = (source->newest + 1) % capacity;
    source->history[source->newest] = (Arrival){source->heard_seconds, source->status.frame};
    source->count += source->count < capacity;
  }
}

bool sources_push(Sources* const sources, const FrameOrigin* const origin,
                  const ChordlightFrame* const frame, const double now_seconds)
{
  Source* source = find(sources, origin, frame->source_id);
  if (source && !is_news(source, frame->sequence, now_seconds)) {
    ++source->status.frames_dropped;
    return false;
  }
  if (!source) {
    source = make_room(sources, now_seconds);
    if (!source) {
      return false;
    }
    *source = (Source){.status.origin = *origin, .note_seconds = -INFINITY};
  }

  if (has_note(frame)) {
    if (activity(source, now_seconds) != PLAYING) {
      source->playing_seconds = now_seconds;
    }
    source->note_seconds = now_seconds;
  }
  source->heard_seconds = now_seconds;
  source->status.frame = *frame;
  ++source->status.frames_taken;
  remember(source, sources->history_capacity);
  return true;
}

static bool outranks(const Source* const a, const Source* const b, const double now_seconds)
{
  const Activity a_activity = activity(a, now_seconds);
  const Activity b_activity = activity(b, now_seconds);
  if (a_activity != b_activity) {
    return a_activity > b_activity;
  }
  return a_activity == PLAYING ? a->playing_seconds < b->playing_seconds
                               : a->note_seconds > b->note_seconds;
}

static const ChordlightFrame* frame_at(const Source* const source, const double seconds)
{
  for (size_t age = 0; age < source->count; ++age) {
    const Arrival* const arrival =
        &source->history[(source->newest + source->capacity - age) % source->capacity];
    if (arrival->seconds <= seconds) {
      return seconds - arrival->seconds > SOURCE_GONE_SECONDS ? NULL : &arrival->frame;
    }
  }
  return NULL;
}

const ChordlightFrame* sources_frame(const Sources* const sources, const long source_id,
                                     const double now_seconds, const double delay_seconds)
{
  const Source* followed = NULL;
  for (const Source* source = sources->all; source < sources->all + sources->count; ++source) {
    const bool matches = source_id < 0 || source->status.origin.is_hosted ||
                         source->status.frame.source_id == (uint32_t)source_id;
    if (matches && (!followed || outranks(source, followed, now_seconds))) {
      followed = source;
    }
  }
  return followed ? frame_at(followed, now_seconds - delay_seconds) : NULL;
}

size_t sources_describe(const Sources* const sources, const double now_seconds,
                        SourceStatus* const statuses)
{
  size_t count = 0;
  for (size_t i = 0; i < sources->count; ++i) {
    if (activity(&sources->all[i], now_seconds) != GONE) {
      statuses[count++] = sources->all[i].status;
    }
  }
  return count;
}
