// SPDX-License-Identifier: ISC

#include "companion/audio/sound_device.h"

#include "companion/audio/audio_file.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
  USUAL_RATE_HZ = 48000
};

// An input is handed over in quarters of this, and an output must not run dry on a busy machine.
static const double input_buffer_seconds = 0.02;
static const double output_buffer_seconds = 0.05;

static const char unconnected[] = "unconnected";

static bool is_on(cubeb* const connection, const SoundSystem system)
{
  return !strcmp(cubeb_get_backend_id(connection), sound_system_word(system));
}

/// Returns null if the system is not running.
static cubeb* connect_system(const SoundSystem system)
{
  cubeb* connection = NULL;
  if (cubeb_init(&connection, "chordlight", sound_system_word(system)) != CUBEB_OK) {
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

unsigned sound_rate_near(const unsigned own_rate_hz)
{
  const bool is_in_range = own_rate_hz >= AUDIO_LOWEST_RATE_HZ && own_rate_hz <= SOUND_MAX_RATE_HZ;
  return is_in_range ? own_rate_hz : USUAL_RATE_HZ;
}

static unsigned preferred_rate_hz(cubeb* const connection)
{
  uint32_t rate_hz = 0;
  cubeb_get_preferred_sample_rate(connection, &rate_hz);
  return sound_rate_near(rate_hz);
}

/// Returns cubeb's status.
static int start_stream(SoundDevice* const device, const SoundRequest* const request,
                        const char* const id, const cubeb_stream_prefs preferences)
{
  device->rate_hz = request->rate_hz ? request->rate_hz : preferred_rate_hz(device->system);
  cubeb_stream_params format = {
      CUBEB_SAMPLE_FLOAT32NE, device->rate_hz, request->channel_count,
      request->channel_count == 2 ? CUBEB_LAYOUT_STEREO : CUBEB_LAYOUT_UNDEFINED, preferences};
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
    return status;
  }
  device->stream = stream;
  return cubeb_stream_start(stream);
}

/// PipeWire would play to its default for a name that it does not know.
static bool is_unknown_sink(cubeb* const connection, const char* const id)
{
  const bool is_name = id && *id != '@' && id[strspn(id, "0123456789")];
  cubeb_device_collection sinks;
  if (!is_name ||
      cubeb_enumerate_devices(connection, CUBEB_DEVICE_TYPE_OUTPUT, &sinks) != CUBEB_OK) {
    return false;
  }
  bool is_known = false;
  for (size_t i = 0; i < sinks.count; ++i) {
    is_known = is_known || !strcmp(sinks.device[i].device_id, id);
  }
  cubeb_device_collection_destroy(connection, &sinks);
  return !is_known;
}

static bool open_on(SoundDevice* const device, const SoundRequest* const request,
                    const SoundSystem system, Error* const error)
{
  const char* const id = request->name.id;
  const bool is_unconnected = system == SOUND_JACK && id && !strcasecmp(id, unconnected);
  if (system == SOUND_JACK && id && !is_unconnected) {
    return error_set(error, "JACK has no device \"%s\"; use jack:%s and wire up its ports", id,
                     unconnected);
  }

  *device = (SoundDevice){.system = connect_system(system)};
  if (!device->system) {
    return sound_system_fail(system, error);
  }
  const int status = system == SOUND_PULSE && is_unknown_sink(device->system, id)
                         ? CUBEB_ERROR_DEVICE_UNAVAILABLE
                         : start_stream(device, request, is_unconnected ? NULL : id,
                                        is_unconnected ? CUBEB_STREAM_PREF_JACK_NO_AUTO_CONNECT
                                                       : CUBEB_STREAM_PREF_NONE);
  if (status == CUBEB_OK) {
    return true;
  }
  const unsigned rate_hz = device->rate_hz;
  sound_device_close(device);
  if (system == SOUND_ALSA && status == CUBEB_ERROR_INVALID_FORMAT) {
    return error_set(error,
                     "the sound device \"%s\" cannot do %u channels of floats at %u Hz; name one "
                     "that converts, such as alsa:plughw:1,0 for alsa:hw:1,0",
                     request->name.text, request->channel_count, rate_hz);
  }
  return device_name_fail(&request->name, error);
}

bool sound_device_open(SoundDevice* const device, const SoundRequest* const request,
                       Error* const error)
{
  *device = (SoundDevice){0};
  if (request->name.system != SOUND_ANY) {
    return open_on(device, request, request->name.system, error);
  }
  for (SoundSystem system = 0; system < SOUND_ANY; ++system) {
    if (open_on(device, request, system, error)) {
      return true;
    }
  }
  return sound_system_fail(SOUND_ANY, error);
}

double sound_device_latency_seconds(const SoundDevice* const device, const uint64_t given_count)
{
  uint32_t latency = 0;
  uint64_t heard_count = 0;
  // cubeb aborts if it is asked for the latency of a PulseAudio server that has died.
  if (!is_on(device->system, SOUND_PULSE)) {
    cubeb_stream_get_latency(device->stream, &latency);
  } else if (cubeb_stream_get_position(device->stream, &heard_count) == CUBEB_OK &&
             heard_count < given_count) {
    latency = (uint32_t)(given_count - heard_count);
  }
  return (double)latency / device->rate_hz;
}

void sound_device_close(SoundDevice* const device)
{
  if (device->stream) {
    // A stopped JACK input writes silence over what feeds it, which other programs would hear.
    if (!is_on(device->system, SOUND_JACK)) {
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
  cubeb* const connection = connect_system(SOUND_PULSE);
  if (!connection) {
    return;
  }
  visit(context, &(SoundInput){"playing", "What the computer is playing", 0});
  cubeb_device_collection inputs;
  if (cubeb_enumerate_devices(connection, CUBEB_DEVICE_TYPE_INPUT, &inputs) == CUBEB_OK) {
    for (size_t i = 0; i < inputs.count; ++i) {
      char name[256];
      snprintf(name, sizeof name, "pulse:%s", inputs.device[i].device_id);
      char description[256];
      snprintf(description, sizeof description,
               inputs.device[i].max_channels > 2 ? "%s, with %u inputs" : "%s",
               inputs.device[i].friendly_name, inputs.device[i].max_channels);
      visit(context, &(SoundInput){name, description, inputs.device[i].max_channels});
    }
    cubeb_device_collection_destroy(connection, &inputs);
  }
  cubeb_destroy(connection);
}

static void list_jack_inputs(const SoundDeviceVisitor visit, void* const context)
{
  cubeb* const connection = connect_system(SOUND_JACK);
  if (connection) {
    visit(context,
          &(SoundInput){"jack", "JACK ports, connected to the first two capture ports", 0});
    visit(context, &(SoundInput){"jack:unconnected", "JACK ports, for you to wire up", 0});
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
      visit(context, &(SoundInput){name, description, 0});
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
