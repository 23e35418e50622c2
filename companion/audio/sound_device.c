// SPDX-License-Identifier: ISC

#include "companion/audio/sound_device.h"

#include "companion/base/suggest.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
  USUAL_RATE_HZ = 48000,
  LOWEST_RATE_HZ = 8000
};

// An input is handed over in quarters of this, and an output must not run dry on a busy machine.
static const double input_buffer_seconds = 0.02;
static const double output_buffer_seconds = 0.05;

typedef enum {
  PULSE,
  JACK,
  ALSA,
  SYSTEM_COUNT
} System;

static const struct {
  const char* id; ///< For users and for cubeb.
  const char* title;
} systems[SYSTEM_COUNT] = {
    [PULSE] = {"pulse", "PipeWire or PulseAudio"},
    [JACK] = {"jack", "JACK"},
    [ALSA] = {"alsa", "ALSA"},
};

static const char playing[] = "playing";
static const char unconnected[] = "unconnected";

static bool is_on(cubeb* const connection, const System system)
{
  return !strcmp(cubeb_get_backend_id(connection), systems[system].id);
}

/// Returns null if the system is not running.
static cubeb* connect_system(const System system)
{
  cubeb* connection = NULL;
  if (cubeb_init(&connection, "chordlight", systems[system].id) != CUBEB_OK) {
    return NULL;
  }
  // cubeb falls back on another system without saying so.
  if (!is_on(connection, system)) {
    cubeb_destroy(connection);
    return NULL;
  }
  return connection;
}

// With JACK, cubeb calls every period of an input an error, and a dead server none.
static void ignore_state(cubeb_stream* const stream, void* const context, const cubeb_state state)
{
  (void)stream;
  (void)context;
  (void)state;
}

static unsigned own_rate_hz(cubeb* const connection)
{
  uint32_t rate_hz = 0;
  const bool is_known = cubeb_get_preferred_sample_rate(connection, &rate_hz) == CUBEB_OK;
  return is_known && rate_hz >= LOWEST_RATE_HZ && rate_hz <= SOUND_MAX_RATE_HZ ? rate_hz
                                                                               : USUAL_RATE_HZ;
}

static bool start_stream(SoundDevice* const device, const SoundRequest* const request,
                         const char* const id, const cubeb_stream_prefs preferences)
{
  device->rate_hz = request->rate_hz ? request->rate_hz : own_rate_hz(device->system);
  cubeb_stream_params format = {CUBEB_SAMPLE_FLOAT32NE, device->rate_hz, 2, CUBEB_LAYOUT_STEREO,
                                preferences};
  const double seconds = request->is_input ? input_buffer_seconds : output_buffer_seconds;
  const uint32_t buffer_size = (uint32_t)(seconds * device->rate_hz);

  cubeb_stream* stream = NULL;
  const int status =
      request->is_input
          ? cubeb_stream_init(device->system, &stream, "live", id, &format, NULL, NULL, buffer_size,
                              request->exchange, ignore_state, request->context)
          : cubeb_stream_init(device->system, &stream, "play", NULL, NULL, id, &format, buffer_size,
                              request->exchange, ignore_state, request->context);
  if (status != CUBEB_OK) {
    return false;
  }
  device->stream = stream;
  return cubeb_stream_start(stream) == CUBEB_OK;
}

static bool open_on(SoundDevice* const device, const SoundRequest* const request,
                    const System system, const char* const id, Error* const error)
{
  const bool is_unconnected = system == JACK && id && !strcasecmp(id, unconnected);
  if (system == JACK && id && !is_unconnected) {
    return error_set(error, "JACK has no device \"%s\"; use jack:%s and wire up its ports", id,
                     unconnected);
  }

  *device = (SoundDevice){.system = connect_system(system)};
  if (!device->system) {
    return error_set(error, "%s is not running; start it, or choose another --device",
                     systems[system].title);
  }
  if (!start_stream(device, request, is_unconnected ? NULL : id,
                    is_unconnected ? CUBEB_STREAM_PREF_JACK_NO_AUTO_CONNECT
                                   : CUBEB_STREAM_PREF_NONE)) {
    sound_device_close(device);
    return error_set(error, "the sound device \"%s\" is absent or busy; choose another --device",
                     request->name);
  }
  device->reports_hotplug = request->on_hotplug && system == PULSE;
  if (device->reports_hotplug) {
    cubeb_register_device_collection_changed(device->system, CUBEB_DEVICE_TYPE_INPUT,
                                             request->on_hotplug, request->context);
  }
  return true;
}

static bool open_default(SoundDevice* const device, const SoundRequest* const request,
                         Error* const error)
{
  for (System system = 0; system < SYSTEM_COUNT; ++system) {
    if (open_on(device, request, system, NULL, error)) {
      return true;
    }
  }
  return error_set(error, "found no sound device; start PipeWire, PulseAudio or JACK");
}

bool sound_device_open(SoundDevice* const device, const SoundRequest* const request,
                       Error* const error)
{
  *device = (SoundDevice){0};
  if (!strcasecmp(request->name, "default")) {
    return open_default(device, request, error);
  }
  if (request->is_input && !strcasecmp(request->name, playing)) {
    return open_on(device, request, PULSE, "@DEFAULT_MONITOR@", error);
  }

  const char* const colon = strchr(request->name, ':');
  char word[64];
  snprintf(word, sizeof word, "%.*s", (int)strcspn(request->name, ":"), request->name);
  Suggestion suggestion = {.word = word};
  for (System system = 0; system < SYSTEM_COUNT; ++system) {
    if (!strcasecmp(word, systems[system].id) ||
        (system == PULSE && !strcasecmp(word, "pipewire"))) {
      return open_on(device, request, system, colon ? colon + 1 : NULL, error);
    }
    suggestion_offer(&suggestion, systems[system].id);
  }
  suggestion_offer(&suggestion, request->is_input ? playing : "default");
  return suggestion_error(&suggestion, "sound device", error);
}

double sound_device_latency_seconds(const SoundDevice* const device, const uint64_t given_count)
{
  uint32_t latency = 0;
  uint64_t heard_count = 0;
  // cubeb aborts if it is asked for the latency of a PulseAudio server that has died.
  if (!is_on(device->system, PULSE)) {
    cubeb_stream_get_latency(device->stream, &latency);
  } else if (cubeb_stream_get_position(device->stream, &heard_count) == CUBEB_OK &&
             heard_count < given_count) {
    latency = (uint32_t)(given_count - heard_count);
  }
  return (double)latency / device->rate_hz;
}

void sound_device_close(SoundDevice* const device)
{
  if (device->reports_hotplug) {
    cubeb_register_device_collection_changed(device->system, CUBEB_DEVICE_TYPE_INPUT, NULL, NULL);
  }
  if (device->stream) {
    // A stopped JACK input writes silence over what feeds it, which other programs would hear.
    if (!is_on(device->system, JACK)) {
      cubeb_stream_stop(device->stream);
    }
    cubeb_stream_destroy(device->stream);
  }
  if (device->system) {
    cubeb_destroy(device->system);
  }
  *device = (SoundDevice){0};
}

static void list_pulse_inputs(const SoundDeviceVisitor visit, void* const context)
{
  cubeb* const connection = connect_system(PULSE);
  if (!connection) {
    return;
  }
  visit(context, playing, "What the computer is playing");
  cubeb_device_collection inputs;
  if (cubeb_enumerate_devices(connection, CUBEB_DEVICE_TYPE_INPUT, &inputs) == CUBEB_OK) {
    for (size_t i = 0; i < inputs.count; ++i) {
      char name[256];
      snprintf(name, sizeof name, "pulse:%s", inputs.device[i].device_id);
      visit(context, name, inputs.device[i].friendly_name);
    }
    cubeb_device_collection_destroy(connection, &inputs);
  }
  cubeb_destroy(connection);
}

static void list_jack_inputs(const SoundDeviceVisitor visit, void* const context)
{
  cubeb* const connection = connect_system(JACK);
  if (connection) {
    visit(context, "jack", "JACK ports, connected to the first two capture ports");
    visit(context, "jack:unconnected", "JACK ports, for you to wire up");
    cubeb_destroy(connection);
  }
}

/// cubeb opens any ALSA device but lists none, so this asks the kernel.
static void list_alsa_inputs(const SoundDeviceVisitor visit, void* const context)
{
  FILE* const table = fopen("/proc/asound/pcm", "re");
  if (!table) {
    return;
  }
  // Such as "01-00: USB Audio : USB Audio : playback 1 : capture 1".
  char line[256];
  while (fgets(line, sizeof line, table)) {
    unsigned card = 0;
    unsigned number = 0;
    char description[80];
    if (sscanf(line, "%2u-%2u: %79[^:]", &card, &number, description) == 3 &&
        strstr(line, ": capture ")) {
      char name[64];
      snprintf(name, sizeof name, "alsa:plughw:%u,%u", card, number);
      visit(context, name, description);
    }
  }
  fclose(table);
}

void sound_device_list_inputs(const SoundDeviceVisitor visit, void* const context)
{
  list_pulse_inputs(visit, context);
  list_jack_inputs(visit, context);
  list_alsa_inputs(visit, context);
}
