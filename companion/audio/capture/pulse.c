// SPDX-License-Identifier: ISC

/*
  Inputs of PulseAudio and PipeWire.

  Left to themselves, both move the stream of an unplugged source to any other, such as a
  microphone, and PipeWire does the same for a name that it does not know. So this picks the source
  from the server's list and pins the stream to it, for which cubeb has no means.
*/

#include "companion/audio/capture/driver.h"
#include "companion/audio/sound_device.h"
#include "companion/base/clock.h"
#include "companion/base/wait.h"

#include <pulse/pulseaudio.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double patience_seconds = 5;
static const double settling_seconds = 1;
static const pa_usec_t fragment_microseconds = 5000;
static const char default_source_id[] = "@DEFAULT_SOURCE@";

typedef struct {
  uint32_t index; ///< PA_INVALID_INDEX if the server has none that fits.
  char name[256];
  uint32_t rate_hz;
  pa_channel_map channels;
} PulseSource;

/// A search of the server's sources.
typedef struct {
  const char* id;
  char default_source[256];
  char default_sink[256];
  PulseSource found;
} SourceSearch;

typedef struct {
  pa_mainloop* loop;
  pa_context* server;
  pa_stream* recording;
  PulseSource source;
  bool is_pinned;
  bool devices_changed;
  double recheck_seconds; ///< When to ask for the default afresh, or 0.
} PulseClient;

/// Handles what the server sends next. Returns false if it has gone, or the deadline has passed.
static bool await_server(const PulseClient* const pulse, const double deadline)
{
  const int milliseconds = wait_milliseconds(deadline);
  return milliseconds && pa_mainloop_prepare(pulse->loop, 1000 * milliseconds) >= 0 &&
         pa_mainloop_poll(pulse->loop) >= 0 && pa_mainloop_dispatch(pulse->loop) >= 0 &&
         PA_CONTEXT_IS_GOOD(pa_context_get_state(pulse->server));
}

/// Takes an operation, which may be null, and waits for its end.
static bool complete(const PulseClient* const pulse, pa_operation* const operation)
{
  if (!operation) {
    return false;
  }
  const double deadline = clock_now() + patience_seconds;
  while (pa_operation_get_state(operation) == PA_OPERATION_RUNNING) {
    if (!await_server(pulse, deadline)) {
      pa_operation_cancel(operation);
    }
  }
  const bool is_done = pa_operation_get_state(operation) == PA_OPERATION_DONE;
  pa_operation_unref(operation);
  return is_done;
}

static void note_change(pa_context* const server, const pa_subscription_event_type_t event,
                        const uint32_t index, void* const context)
{
  (void)server, (void)event, (void)index;
  ((PulseClient*)context)->devices_changed = true;
}

static void disconnect_server(const PulseClient* const pulse)
{
  if (pulse->server) {
    pa_context_disconnect(pulse->server);
    pa_context_unref(pulse->server);
  }
  if (pulse->loop) {
    pa_mainloop_free(pulse->loop);
  }
}

static bool connect_server(PulseClient* const pulse)
{
  pulse->loop = pa_mainloop_new();
  pulse->server =
      pulse->loop ? pa_context_new(pa_mainloop_get_api(pulse->loop), "chordlight") : NULL;
  if (!pulse->server || pa_context_connect(pulse->server, NULL, PA_CONTEXT_NOFLAGS, NULL) < 0) {
    return false;
  }
  const double deadline = clock_now() + patience_seconds;
  while (pa_context_get_state(pulse->server) != PA_CONTEXT_READY) {
    if (!await_server(pulse, deadline)) {
      return false;
    }
  }
  pa_context_set_subscribe_callback(pulse->server, note_change, pulse);
  const pa_subscription_mask_t events =
      PA_SUBSCRIPTION_MASK_SERVER | PA_SUBSCRIPTION_MASK_SOURCE | PA_SUBSCRIPTION_MASK_SINK;
  return complete(pulse, pa_context_subscribe(pulse->server, events, NULL, NULL));
}

static void take_defaults(pa_context* const server, const pa_server_info* const info,
                          void* const context)
{
  (void)server;
  SourceSearch* const search = context;
  if (info && info->default_source_name) {
    snprintf(search->default_source, sizeof search->default_source, "%s",
             info->default_source_name);
  }
  if (info && info->default_sink_name) {
    snprintf(search->default_sink, sizeof search->default_sink, "%s", info->default_sink_name);
  }
}

/// A sink's name stands for its monitor, unless a source has that name too.
static void consider_source(pa_context* const server, const pa_source_info* const info,
                            const int is_last, void* const context)
{
  (void)server;
  SourceSearch* const search = context;
  if (is_last) {
    return;
  }
  const bool wants_monitor = !strcmp(search->id, DEFAULT_MONITOR_ID);
  const char* const name = !strcmp(search->id, default_source_id) ? search->default_source
                           : wants_monitor                        ? search->default_sink
                                                                  : search->id;
  char number[16];
  snprintf(number, sizeof number, "%u", info->index);
  const bool is_named = !wants_monitor && (!strcmp(info->name, name) || !strcmp(number, name));
  const bool is_monitor = info->monitor_of_sink_name && !strcmp(info->monitor_of_sink_name, name);
  if (is_named || (is_monitor && search->found.index == PA_INVALID_INDEX)) {
    search->found = (PulseSource){
        .index = info->index, .rate_hz = info->sample_spec.rate, .channels = info->channel_map};
    snprintf(search->found.name, sizeof search->found.name, "%s", info->name);
  }
}

/// Every client of libpulse takes its default from PULSE_SOURCE.
static const char* source_id(const CaptureStream* const stream)
{
  const char* const id = stream->device.id ? stream->device.id : getenv("PULSE_SOURCE");
  return id && (*id || stream->device.id) ? id : default_source_id;
}

static PulseSource find_source(const PulseClient* const pulse, const char* const id)
{
  SourceSearch search = {.id = id, .found.index = PA_INVALID_INDEX};
  if (complete(pulse, pa_context_get_server_info(pulse->server, take_defaults, &search))) {
    complete(pulse, pa_context_get_source_info_list(pulse->server, consider_source, &search));
  }
  return search.found;
}

/// Returns whether a source's channels have places, from which the server can mix stereo.
static bool can_be_mixed(const pa_channel_map* const channels)
{
  return channels->channels == 1 || pa_channel_map_can_balance(channels);
}

static bool start_recording(CaptureStream* const stream, Error* const error)
{
  PulseClient* const pulse = stream->state;
  const bool is_mixed = !stream->inputs.are_chosen && can_be_mixed(&pulse->source.channels);
  pa_channel_map channels = pulse->source.channels;
  if (is_mixed) {
    pa_channel_map_init_stereo(&channels);
  }
  if (!capture_stream_set_channels(stream, channels.channels, error)) {
    return false;
  }

  // The default input is left free, so that a user can still pick another in the desktop's mixer.
  pulse->is_pinned = !is_mixed || source_id(stream) != default_source_id;
  const pa_stream_flags_t flags =
      PA_STREAM_ADJUST_LATENCY | (pulse->is_pinned ? PA_STREAM_DONT_MOVE : PA_STREAM_NOFLAGS);
  const pa_sample_spec format = {PA_SAMPLE_FLOAT32NE, sound_rate_near(pulse->source.rate_hz),
                                 channels.channels};
  const pa_buffer_attr buffer = {
      .maxlength = UINT32_MAX,
      .fragsize = (uint32_t)pa_usec_to_bytes(fragment_microseconds, &format),
  };
  stream->rate_hz = format.rate;
  pulse->recording = pa_stream_new(pulse->server, "live", &format, &channels);
  bool ok = pulse->recording &&
            !pa_stream_connect_record(pulse->recording,
                                      pulse->is_pinned ? pulse->source.name : NULL, &buffer, flags);
  const double deadline = clock_now() + patience_seconds;
  while (ok && pa_stream_get_state(pulse->recording) != PA_STREAM_READY) {
    ok = await_server(pulse, deadline) && PA_STREAM_IS_GOOD(pa_stream_get_state(pulse->recording));
  }
  return ok || device_name_fail(&stream->device, error);
}

static bool open_source(CaptureStream* const stream, Error* const error)
{
  PulseClient* const pulse = stream->state;
  if (!connect_server(pulse)) {
    return sound_system_fail(SOUND_PULSE, error);
  }
  pulse->source = find_source(pulse, source_id(stream));
  if (pulse->source.index == PA_INVALID_INDEX) {
    return device_name_fail(&stream->device, error);
  }
  snprintf(stream->followed, sizeof stream->followed, "%s", pulse->source.name);
  return start_recording(stream, error);
}

/// Samples count only while the server says that they come from the right source.
static void deliver(CaptureStream* const stream)
{
  const PulseClient* const pulse = stream->state;
  const char* const heard = pa_stream_get_device_name(pulse->recording);
  const bool is_right = heard && (!pulse->is_pinned || !strcmp(heard, pulse->source.name));
  if (is_right) {
    snprintf(stream->followed, sizeof stream->followed, "%s", heard);
  }
  const void* bytes = NULL;
  size_t size = 0;
  while (!pa_stream_peek(pulse->recording, &bytes, &size) && size) {
    if (bytes && is_right) {
      capture_stream_deliver(stream, bytes, size / (stream->channel_count * sizeof(float)));
    }
    pa_stream_drop(pulse->recording);
  }
}

/// If the default changes while any program is connecting, PipeWire tells nobody else, and goes on
/// giving them the old one. Only a new connection is sure to learn it.
static bool missed_new_default(const PulseSource* const source, const char* const id)
{
  if (strcmp(id, DEFAULT_MONITOR_ID) != 0 && strcmp(id, default_source_id) != 0) {
    return false;
  }
  PulseClient fresh = {0};
  const uint32_t index = connect_server(&fresh) ? find_source(&fresh, id).index : PA_INVALID_INDEX;
  disconnect_server(&fresh);
  return index != PA_INVALID_INDEX && index != source->index;
}

static bool source_has_changed(const CaptureStream* const stream)
{
  PulseClient* const pulse = stream->state;
  if (pulse->devices_changed) {
    pulse->devices_changed = false;
    pulse->recheck_seconds = clock_now() + settling_seconds;
    return find_source(pulse, source_id(stream)).index != pulse->source.index;
  }
  if (pulse->recheck_seconds > 0 && clock_now() >= pulse->recheck_seconds) {
    pulse->recheck_seconds = 0;
    return missed_new_default(&pulse->source, source_id(stream));
  }
  return false;
}

static bool poll_source(CaptureStream* const stream)
{
  const PulseClient* const pulse = stream->state;
  while (pa_mainloop_iterate(pulse->loop, false, NULL) > 0) {
  }
  if (source_has_changed(stream) || pa_stream_get_state(pulse->recording) != PA_STREAM_READY) {
    return false;
  }
  deliver(stream);
  return true;
}

static void close_source(CaptureStream* const stream)
{
  const PulseClient* const pulse = stream->state;
  if (pulse->recording) {
    pa_stream_unref(pulse->recording);
  }
  disconnect_server(pulse);
}

const CaptureDriver pulse_driver = {open_source, poll_source, close_source, sizeof(PulseClient)};
