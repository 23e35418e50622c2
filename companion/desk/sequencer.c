// SPDX-License-Identifier: ISC

#include "companion/desk/sequencer.h"

#include "companion/base/clock.h"
#include "companion/base/wait.h"

#include <alsa/asoundlib.h>

static const unsigned readable = SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ;

enum {
  TOP_VALUE = 127,
  LOWEST_BEND = -8192,
  BEND_SPAN = 16383,
};

struct Sequencer {
  snd_seq_t* handle;
  snd_seq_addr_t own;
  struct pollfd input;
  snd_seq_client_info_t* client;
  snd_seq_port_info_t* port;
  snd_seq_port_subscribe_t* connection;
};

/// The library would print to standard error at every try.
static void ignore_complaint(const char* const file, const int line, const char* const function,
                             const int code, const char* const format, va_list arguments)
{
  (void)file, (void)line, (void)function, (void)code, (void)format, (void)arguments;
}

/// Returns a negative code on failure. Other programs cannot connect to the port, since a scan
/// would undo that.
static int start(Sequencer* const sequencer)
{
  snd_lib_error_set_local(ignore_complaint);
  const int status = snd_seq_open(&sequencer->handle, "hw", SND_SEQ_OPEN_INPUT, SND_SEQ_NONBLOCK);
  if (status < 0) {
    return status;
  }
  if (snd_seq_client_info_malloc(&sequencer->client) ||
      snd_seq_port_info_malloc(&sequencer->port) ||
      snd_seq_port_subscribe_malloc(&sequencer->connection)) {
    return -ENOMEM;
  }
  snd_seq_set_client_name(sequencer->handle, "chordlight");
  snd_seq_poll_descriptors(sequencer->handle, &sequencer->input, 1, POLLIN);
  const int port = snd_seq_create_simple_port(
      sequencer->handle, "controls",
      SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_SUBS_WRITE | SND_SEQ_PORT_CAP_NO_EXPORT,
      SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_APPLICATION);
  sequencer->own.client = (unsigned char)snd_seq_client_id(sequencer->handle);
  sequencer->own.port = (unsigned char)port;
  return port;
}

Sequencer* sequencer_open(Error* const error)
{
  Sequencer* const sequencer = calloc(1, sizeof(Sequencer));
  const int status = sequencer ? start(sequencer) : -ENOMEM;
  if (status >= 0) {
    return sequencer;
  }
  sequencer_close(sequencer);
  error_set(error, "cannot open ALSA's sequencer: %s; %s", snd_strerror(status),
            status == -EACCES ? "join the group \"audio\", and log in again"
                              : "plug the MIDI device in, or load the kernel's module snd-seq");
  return NULL;
}

void sequencer_close(Sequencer* const sequencer)
{
  if (!sequencer) {
    return;
  }
  snd_seq_client_info_free(sequencer->client);
  snd_seq_port_info_free(sequencer->port);
  snd_seq_port_subscribe_free(sequencer->connection);
  if (sequencer->handle) {
    snd_seq_close(sequencer->handle);
  }
  free(sequencer);
}

static void scan_port(const Sequencer* const sequencer, const SequencerScan scan)
{
  const unsigned capability = snd_seq_port_info_get_capability(sequencer->port);
  if ((capability & (readable | SND_SEQ_PORT_CAP_NO_EXPORT)) != readable) {
    return;
  }
  snd_seq_port_subscribe_set_sender(sequencer->connection,
                                    snd_seq_port_info_get_addr(sequencer->port));
  snd_seq_port_subscribe_set_dest(sequencer->connection, &sequencer->own);
  const bool is_connected =
      !snd_seq_get_port_subscription(sequencer->handle, sequencer->connection);
  const char* const device = snd_seq_client_info_get_name(sequencer->client);
  if (scan.wants(scan.context, device)) {
    const int status =
        is_connected ? 0 : snd_seq_subscribe_port(sequencer->handle, sequencer->connection);
    scan.report(scan.context, device, status < 0 ? snd_strerror(status) : NULL);
  } else if (is_connected) {
    snd_seq_unsubscribe_port(sequencer->handle, sequencer->connection);
  }
}

void sequencer_scan(Sequencer* const sequencer, const SequencerScan scan)
{
  snd_seq_client_info_set_client(sequencer->client, SND_SEQ_CLIENT_SYSTEM);
  while (snd_seq_query_next_client(sequencer->handle, sequencer->client) >= 0) {
    snd_seq_port_info_set_client(sequencer->port,
                                 snd_seq_client_info_get_client(sequencer->client));
    snd_seq_port_info_set_port(sequencer->port, -1);
    while (snd_seq_query_next_port(sequencer->handle, sequencer->port) >= 0) {
      scan_port(sequencer, scan);
    }
  }
}

static float share_of(const double value, const double span)
{
  return value < 0 ? 0 : value > span ? 1 : (float)(value / span);
}

static bool translate(const snd_seq_event_t* const event, MidiMessage* const message)
{
  const snd_seq_ev_note_t* const note = &event->data.note;
  const snd_seq_ev_ctrl_t* const control = &event->data.control;
  switch (event->type) {
  case SND_SEQ_EVENT_NOTEON:
  case SND_SEQ_EVENT_NOTEOFF:
    *message = (MidiMessage){NULL, MESSAGE_NOTE, note->channel + 1, note->note,
                             event->type == SND_SEQ_EVENT_NOTEON && note->velocity ? 1 : 0};
    return true;
  case SND_SEQ_EVENT_CONTROLLER:
    *message = (MidiMessage){NULL, MESSAGE_CONTROLLER, control->channel + 1, (int)control->param,
                             share_of(control->value, TOP_VALUE)};
    return true;
  case SND_SEQ_EVENT_PGMCHANGE:
    *message = (MidiMessage){NULL, MESSAGE_PROGRAM, control->channel + 1, control->value, 1};
    return true;
  case SND_SEQ_EVENT_PITCHBEND:
    *message = (MidiMessage){NULL, MESSAGE_BEND, control->channel + 1, 0,
                             share_of((double)control->value - LOWEST_BEND, BEND_SPAN)};
    return true;
  default:
    return false;
  }
}

bool sequencer_read(Sequencer* const sequencer, const double until_seconds,
                    MidiMessage* const message)
{
  while (clock_now() < until_seconds) {
    snd_seq_event_t* event = NULL;
    if (snd_seq_event_input(sequencer->handle, &event) < 0) {
      wait_for_descriptor(sequencer->input.fd, POLLIN, until_seconds);
    } else if (translate(event, message) &&
               !snd_seq_get_any_client_info(sequencer->handle, event->source.client,
                                            sequencer->client)) {
      message->device = snd_seq_client_info_get_name(sequencer->client);
      return true;
    }
  }
  return false;
}
