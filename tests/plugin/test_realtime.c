// SPDX-License-Identifier: ISC

#include "tests/plugin/listener.h"
#include "tests/plugin/metronome.h"
#include "tests/plugin/rack.h"
#include "tests/plugin/trap.h"
#include "tests/support/suite.h"

#include <math.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

enum {
  BLOCK = 700,
  SWEEP_STEPS = 32
};

typedef struct {
  Rack* rack;
  Listener listeners[2];
} Sweep;

static void play_block(Rack* const rack)
{
  rack_fill(rack, rack->position / RATE % 2 ? &a4 : &c_major, BLOCK);
  rack_connect(rack, PORT_IN, rack->in[0]);
  const LV2_Atom_Object request = status_atom_request(&rack->status_format);
  rack_send(rack, PORT_CONTROL, BLOCK / 2, &request.atom);
  rack_send_midi(rack, PORT_MIDI_IN, 1, (uint8_t[]){0xC0, 3, 0});
  rack_send_midi(rack, PORT_MIDI_IN, BLOCK - 1, (uint8_t[]){0x90, 40, 100});
  rack_run_bare(rack, BLOCK);
}

// Goes from below a control's range to above it, then to NaN.
static float swept_value(const Sweep* const sweep, const PortId id, const int step)
{
  if (id == PORT_SEND_PORT) {
    return sweep->listeners[step % 2].port; // Others are not ours to send to.
  }
  const ChordlightRange range = port_info(id)->range;
  const float fraction = step < SWEEP_STEPS ? 1.2F * (float)step / SWEEP_STEPS - 0.1F : NAN;
  return range.minimum + fraction * (range.maximum - range.minimum);
}

static void sweep_every_control(void* const argument)
{
  const Sweep* const sweep = argument;
  Rack* const rack = sweep->rack;
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    const float usual = rack->controls[id];
    for (int step = 0; step <= SWEEP_STEPS && port_info(id)->kind == KIND_CONTROL_IN; ++step) {
      rack->controls[id] = swept_value(sweep, id, step);
      play_block(rack);
    }
    rack->controls[id] = usual;
  }
  rack_run_bare(rack, 0);
}

START_TEST(run_never_allocates_locks_or_calls_the_system)
{
  Sweep sweep = {rack_new((Variant)_i, true), {listener_open(), listener_open()}};
  Rack* const rack = sweep.rack;
  rack->controls[PORT_SEND] = 1;
  rack->controls[PORT_SEND_PORT] = sweep.listeners[0].port;
  rack->controls[PORT_MIDI_NOTES] = 1;
  rack->controls[PORT_MIDI_CLOCK] = 1;
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    rack_connect(rack, PORT_CV_C + i, rack->out[1]);
  }

  const Offences offences = trap_run(sweep_every_control, &sweep);
  ck_assert_int_eq(offences.allocations, 0);
  ck_assert_int_eq(offences.locks, 0);
  ck_assert_int_eq(offences.system_calls, 0);

  // It was at work all the while, and sends as soon as it is played in real time.
  ck_assert(rack_light(rack) > 0 && rack->draw_requests > 0);
  Metronome metronome = metronome_start();
  for (FrameMessage message; !listener_poll(&sweep.listeners[0], 0, &message);) {
    play_block(rack);
    metronome_wait(&metronome, (double)BLOCK / RATE);
  }
  rack_free(rack);
}
END_TEST

static void allocate_within_the_c_library(void* const argument)
{
  *(char**)argument = strdup(*(char**)argument);
}

static void lock(void* const argument)
{
  pthread_mutex_lock(argument);
}

static void call_the_system(void* const argument)
{
  *(pid_t*)argument = getppid();
}

// The plugin calls the host's function from run(), so each offence is committed in there.
static void run_until_drawn(void* const argument)
{
  Rack* const rack = argument;
  for (int block = 0; block < 20; ++block) {
    play_block(rack);
  }
}

static Offences trap_within_run(void (*const offend)(void*), void* const argument)
{
  Rack* const rack = rack_new(VARIANT_MONO, true);
  rack->display_host = (DisplayHost){argument, offend};
  const Offences offences = trap_run(run_until_drawn, rack);
  rack_free(rack);
  return offences;
}

START_TEST(the_trap_catches_each_offence_within_run)
{
  const char* text = "text";
  pthread_mutex_t mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  pid_t parent = 0;
  ck_assert_int_gt(trap_within_run(allocate_within_the_c_library, &text).allocations, 0);
  ck_assert_int_gt(trap_within_run(lock, &mutex).locks, 0);
  ck_assert_int_gt(trap_within_run(call_the_system, &parent).system_calls, 0);
}
END_TEST

void add_tests(TCase* const tests)
{
  tcase_add_loop_test(tests, run_never_allocates_locks_or_calls_the_system, VARIANT_MONO,
                      VARIANT_CV + 1);
  tcase_add_test(tests, the_trap_catches_each_offence_within_run);
}
