// SPDX-License-Identifier: ISC

#include "plugin/engine/engine.h"

#include "lib/frame/frame.h"
#include "lib/scalar.h"
#include "wire/frame_values.h"

#include <string.h>

// Bypass takes a quarter of a second: slow enough that toggling it is no strobe.
static const float fade_per_frame = 1.0F / 30;

static const PortId setting_ports[] = {
    [CHORDLIGHT_SENSITIVITY] = PORT_SENSITIVITY,
    [CHORDLIGHT_GATE_DB] = PORT_GATE,
    [CHORDLIGHT_RESPONSE] = PORT_RESPONSE,
    [CHORDLIGHT_LOWEST_NOTE] = PORT_LOWEST_NOTE,
    [CHORDLIGHT_HIGHEST_NOTE] = PORT_HIGHEST_NOTE,
    [CHORDLIGHT_AUTO_TUNING] = PORT_AUTO_TUNING,
    [CHORDLIGHT_TUNING_HZ] = PORT_TUNING,
    [CHORDLIGHT_PALETTE] = PORT_PALETTE,
    [CHORDLIGHT_HUE_ROTATION] = PORT_HUE_ROTATION,
    [CHORDLIGHT_CHANNEL] = PORT_CHANNEL,
    [CHORDLIGHT_METHOD] = PORT_METHOD,
    [CHORDLIGHT_DYNAMICS] = PORT_DYNAMICS,
};

static bool is_on(const Engine* const engine, const PortId toggle)
{
  return engine->controls[toggle] > 0;
}

static void steer_sender(Engine* const engine)
{
  const bool is_bypassed = !is_on(engine, PORT_ENABLED) && engine->gain == 0;
  const bool is_sending =
      is_on(engine, PORT_SEND) && !is_on(engine, PORT_FREEWHEEL) && !is_bypassed;
  const uint16_t port = (uint16_t)engine->controls[PORT_SEND_PORT];
  sender_set_port(engine->sender, is_sending ? port : SENDER_NO_PORT);
}

static void apply_controls(Engine* const engine)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_info(id)->kind == KIND_CONTROL_IN) {
      engine->controls[id] = wiring_input(&engine->wiring, id);
    }
  }
  for (ChordlightSetting i = 0; i < sizeof setting_ports / sizeof setting_ports[0]; ++i) {
    chordlight_analyser_set(engine->analyser, i, engine->controls[setting_ports[i]]);
  }
  caller_set(&engine->caller, engine->controls);

  // Before the first frame there is no light to fade.
  if (engine->frame.position == 0) {
    engine->gain = engine->controls[PORT_ENABLED];
  }
  steer_sender(engine);
}

bool engine_init(Engine* const engine, const Variant variant, const double rate_hz)
{
  *engine = (Engine){.sender = sender_new(rate_hz), .is_stereo = port_exists(variant, PORT_IN_R)};
  if (!engine->sender || chordlight_analyser_new(rate_hz, &engine->analyser) != CHORDLIGHT_OK) {
    engine_destroy(engine);
    return false;
  }
  engine->beat.rate_hz = rate_hz;
  wiring_init(&engine->wiring, variant);
  apply_controls(engine);
  return true;
}

void engine_destroy(Engine* const engine)
{
  sender_free(engine->sender);
  chordlight_analyser_free(engine->analyser);
}

void engine_activate(Engine* const engine)
{
  chordlight_analyser_reset(engine->analyser);
  engine->frame = frame_silence();

  // A host tells only of changes, so what it last told still holds.
  HostTransport transport = engine->beat.transport;
  transport.bar_place = transport_bar_place(&transport, engine->position, engine->beat.rate_hz);
  transport.position = engine->position = 0;
  engine->beat = (BeatChooser){engine->beat.rate_hz, transport, .host_place = -1};

  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_info(id)->kind == KIND_CONTROL_OUT) {
      engine->wiring.values[id] = port_info(id)->range.initial;
    }
  }
  apply_controls(engine);
  sender_start(engine->sender);
}

void engine_deactivate(Engine* const engine)
{
  sender_stop(engine->sender);
}

void engine_begin(Engine* const engine)
{
  if (wiring_read_controls(&engine->wiring)) {
    apply_controls(engine);
  }
}

static void fade(Engine* const engine)
{
  const float step = is_on(engine, PORT_ENABLED) ? fade_per_frame : -fade_per_frame;
  engine->gain = clamp(engine->gain + step, 0, 1);
  frame_dim(&engine->frame, engine->gain);
  steer_sender(engine);
}

static void derive_outputs(const ChordlightFrame* const frame, float values[PORT_COUNT])
{
  frame_write_outputs(frame, values);

  values[PORT_LEAD_LEVEL] = 0;
  if (frame->note_count) {
    values[PORT_LEAD_NOTE] = frame->notes[0].pitch;
    values[PORT_LEAD_LEVEL] = frame->notes[0].level;
    values[PORT_LEAD_HUE] = frame->notes[0].hue;
  }

  const ChordlightRgb mixed = chordlight_frame_rgb(frame);
  values[PORT_RED] = mixed.red;
  values[PORT_GREEN] = mixed.green;
  values[PORT_BLUE] = mixed.blue;
}

static void take_frame(Engine* const engine, const ChordlightFrame* const heard)
{
  engine->frame = *heard;
  engine->frame.source_id = (uint32_t)engine->controls[PORT_SOURCE_ID];
  frame_set_cues(&engine->frame, engine->caller.cues);
  beat_chooser_apply(&engine->beat, (BeatSource)engine->controls[PORT_BEAT_SOURCE], &engine->frame);
  if (engine->gain < 1 || !is_on(engine, PORT_ENABLED)) {
    fade(engine);
  }
  derive_outputs(&engine->frame, engine->wiring.values);
  sender_post(engine->sender, &engine->frame);
}

static void pass_mono(const float* const in, float* const out, const size_t count)
{
  if (out != in) {
    memcpy(out, in, count * sizeof(float));
  }
}

// A host may give either output the buffer of either input.
static void pass_stereo(const float* const in_l, const float* const in_r, float* const out_l,
                        float* const out_r, const size_t count)
{
  if (out_l != in_r) {
    pass_mono(in_l, out_l, count);
    pass_mono(in_r, out_r, count);
    return;
  }
  for (size_t i = 0; i < count; ++i) {
    const float left = in_l[i];
    const float right = in_r[i];
    out_l[i] = left;
    out_r[i] = right;
  }
}

static float* audio_at(const Engine* const engine, const PortId id, const size_t offset)
{
  return (float*)engine->wiring.buffers[id] + offset;
}

const ChordlightFrame* engine_advance(Engine* const engine, size_t* const offset, const size_t end)
{
  const size_t start = *offset;
  const float* const left = audio_at(engine, engine->is_stereo ? PORT_IN_L : PORT_IN, start);
  const float* const right = engine->is_stereo ? audio_at(engine, PORT_IN_R, start) : NULL;

  const ChordlightFrame* heard = NULL;
  const size_t count = chordlight_analyser_feed(engine->analyser, left, right, end - start, &heard);
  *offset += count;
  engine->position += count;

  if (right) {
    pass_stereo(left, right, audio_at(engine, PORT_OUT_L, start),
                audio_at(engine, PORT_OUT_R, start), count);
  } else {
    pass_mono(left, audio_at(engine, PORT_OUT, start), count);
  }

  if (!heard) {
    return NULL;
  }
  take_frame(engine, heard);
  return &engine->frame;
}

void engine_end(const Engine* const engine)
{
  wiring_write_controls(&engine->wiring);
}
