// SPDX-License-Identifier: ISC

#include "companion/show/sources.h"

#include "companion/host/upgrade.h"

#include <math.h>
#include <stdlib.h>

// About twice the analyser's rate, since a rig may relay frames more often.
static const double history_fps = 256;

// A network swaps frames within less than this. After it, a lower number means a restart.
static const double restart_seconds = 0.1;

// A source keeps the lights through a rest this long.
static const double rest_seconds = 2;

// A note with less presence lights nothing worth following.
static const float faint_presence = 0.05F;

/// A frame, and how its source stood when it came.
typedef struct {
  double seconds;
  double note_seconds;    ///< When the newest frame with a note came.
  double playing_seconds; ///< When the source began to play after its last long rest.
  ChordlightFrame frame;
} Arrival;

typedef struct {
  SourceStatus status;
  FrameUpgrader upgrader;
  double first_seconds; ///< When its first frame came, which may have left the history.
  Arrival* history;     ///< A ring that is never empty.
  size_t capacity;
  size_t count;
  size_t newest;
} Source;

struct Sources {
  double history_seconds;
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
  return calloc(1, sizeof(Sources));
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
  sources->history_seconds = history_seconds;
}

/// Returns the arrival that has had so many after it.
static const Arrival* arrival_of_age(const Source* const source, const size_t age)
{
  return &source->history[(source->newest + source->capacity - age) % source->capacity];
}

static double heard_seconds(const Source* const source)
{
  return arrival_of_age(source, 0)->seconds;
}

/// Returns the arrival that was newest at a time, or null if the source had not begun. A delay
/// that has just grown reaches back past the history, and holds its oldest rather than go dark.
static const Arrival* arrival_at(const Source* const source, const double seconds)
{
  if (seconds < source->first_seconds) {
    return NULL;
  }
  size_t least_age = 0;
  for (size_t most_age = source->count - 1; least_age < most_age;) {
    const size_t age = (least_age + most_age) / 2;
    if (arrival_of_age(source, age)->seconds <= seconds) {
      most_age = age;
    } else {
      least_age = age + 1;
    }
  }
  return arrival_of_age(source, least_age);
}

/// Judges a source at a time by the arrival that was newest then, which may be null.
static Activity activity(const Arrival* const arrival, const double seconds)
{
  if (!arrival || seconds - arrival->seconds > SOURCE_GONE_SECONDS) {
    return GONE;
  }
  if (seconds - arrival->note_seconds < rest_seconds) {
    return PLAYING;
  }
  return arrival->frame.energy > 0 ? SOUNDING : SILENT;
}

static Source* find(Sources* const sources, const FrameOrigin* const origin,
                    const uint32_t source_id)
{
  for (Source* source = sources->all; source < sources->all + sources->count; ++source) {
    if (source->status.frame.source_id == source_id &&
        source->status.origin.token == origin->token &&
        source->status.origin.is_hosted == origin->is_hosted) {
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
    oldest = heard_seconds(source) < heard_seconds(oldest) ? source : oldest;
  }
  // A delayed fixture may still be showing it.
  if (activity(arrival_of_age(oldest, 0), now_seconds - sources->history_seconds) != GONE) {
    return NULL;
  }
  free(oldest->history);
  return oldest;
}

static bool is_news(const Source* const source, const uint32_t sequence, const double now_seconds)
{
  const uint32_t step = sequence - source->status.frame.sequence;
  const bool is_backward = step > UINT32_MAX / 2;
  return is_backward ? now_seconds - heard_seconds(source) > restart_seconds : step > 0;
}

static bool has_note(const ChordlightFrame* const frame)
{
  for (size_t i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    if (frame->presences[i] > faint_presence) {
      return true;
    }
  }
  return false;
}

/// Makes a place for a new source, with room for its first frame. Returns null if there is none.
static Source* add(Sources* const sources, const FrameOrigin* const origin,
                   const double now_seconds)
{
  Arrival* const history = malloc(sizeof(Arrival));
  Source* const source = history ? make_room(sources, now_seconds) : NULL;
  if (!source) {
    free(history);
    return NULL;
  }
  *source = (Source){
      .status.origin = *origin, .first_seconds = now_seconds, .history = history, .capacity = 1};
  return source;
}

/// Keeps the newest arrivals, which other fixtures have yet to show. Without memory, it keeps all.
static void resize_history(Source* const source, const size_t capacity)
{
  Arrival* const history = source->capacity == capacity ? NULL : malloc(capacity * sizeof(Arrival));
  if (!history) {
    return;
  }
  const size_t count = source->count < capacity ? source->count : capacity;
  for (size_t age = 0; age < count; ++age) {
    history[capacity - 1 - age] = *arrival_of_age(source, age);
  }
  free(source->history);
  source->history = history;
  source->capacity = capacity;
  source->count = count;
  source->newest = capacity - 1;
}

static void remember(Source* const source, const ChordlightFrame* const frame,
                     const double now_seconds)
{
  static const Arrival never = {.seconds = -INFINITY, .note_seconds = -INFINITY};
  const Arrival* const last = source->count ? arrival_of_age(source, 0) : &never;
  Arrival arrival = {now_seconds, last->note_seconds, last->playing_seconds, *frame};
  if (has_note(frame)) {
    if (activity(last, now_seconds) != PLAYING) {
      arrival.playing_seconds = now_seconds;
    }
    arrival.note_seconds = now_seconds;
  }
  source->newest = (source->newest + 1) % source->capacity;
  source->history[source->newest] = arrival;
  source->count += source->count < source->capacity;
}

bool sources_push(Sources* const sources, const FrameOrigin* const origin,
                  const ChordlightFrame* const frame, const double now_seconds)
{
  Source* source = find(sources, origin, frame->source_id);
  if (source && !is_news(source, frame->sequence, now_seconds)) {
    ++source->status.frames_dropped;
    return false;
  }
  source = source ? source : add(sources, origin, now_seconds);
  if (!source) {
    return false;
  }
  source->status.frame = *frame;
  if (origin->lacks_energy) {
    const double seconds = source->count ? now_seconds - heard_seconds(source) : 0;
    frame_upgrade(&source->upgrader, &source->status.frame, (float)seconds);
  }
  ++source->status.frames_taken;
  resize_history(source, 1 + (size_t)ceil(sources->history_seconds * history_fps));
  remember(source, &source->status.frame, now_seconds);
  return true;
}

/// Compares the arrivals that were newest at a time. Any source that has not gone outranks null.
static bool outranks(const Arrival* const a, const Arrival* const b, const double seconds)
{
  const Activity a_activity = activity(a, seconds);
  const Activity b_activity = activity(b, seconds);
  if (a_activity != b_activity || a_activity == GONE) {
    return a_activity > b_activity;
  }
  return a_activity == PLAYING ? a->playing_seconds < b->playing_seconds
                               : a->note_seconds > b->note_seconds;
}

const ChordlightFrame* sources_frame(const Sources* const sources, const long source_id,
                                     const double now_seconds, const double delay_seconds)
{
  const double seconds = now_seconds - delay_seconds;
  const Arrival* followed = NULL;
  for (const Source* source = sources->all; source < sources->all + sources->count; ++source) {
    const bool matches = source_id < 0 || source->status.origin.is_hosted ||
                         source->status.frame.source_id == (uint32_t)source_id;
    const Arrival* const arrival = matches ? arrival_at(source, seconds) : NULL;
    if (outranks(arrival, followed, seconds)) {
      followed = arrival;
    }
  }
  return followed ? &followed->frame : NULL;
}

/// Copies of one track share their id, and then the higher scene wins.
static bool calls_first(const ChordlightFrame* const a, const ChordlightFrame* const b)
{
  return a->source_id == b->source_id ? a->cue_scene > b->cue_scene : a->source_id < b->source_id;
}

DawCues sources_cues(const Sources* const sources, const double now_seconds,
                     const double delay_seconds)
{
  const double seconds = now_seconds - delay_seconds;
  const ChordlightFrame* caller = NULL;
  DawCues cues = {0};
  for (const Source* source = sources->all; source < sources->all + sources->count; ++source) {
    const Arrival* const arrival = arrival_at(source, seconds);
    if (!arrival || seconds - arrival->seconds > CUE_HOLD_SECONDS) {
      continue;
    }
    const DawCues own = frame_cues(&arrival->frame);
    cues.dimming = fmaxf(cues.dimming, own.dimming);
    cues.blackout |= own.blackout;
    if (own.scene_number && (!caller || calls_first(&arrival->frame, caller))) {
      caller = &arrival->frame;
      cues.scene_number = own.scene_number;
      cues.call_count = own.call_count;
    }
  }
  return cues;
}

size_t sources_describe(const Sources* const sources, const double now_seconds,
                        SourceStatus* const statuses)
{
  size_t count = 0;
  for (size_t i = 0; i < sources->count; ++i) {
    if (activity(arrival_of_age(&sources->all[i], 0), now_seconds) != GONE) {
      statuses[count++] = sources->all[i].status;
    }
  }
  return count;
}
