// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/dense.h"
#include "lib/kernel/kernels.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define FEATURE_TAP(semitones, channel) ((channel)*NARROW_ROW + (semitones))
#define SHAPE_TAP(semitones, channel) ((channel)*WIDE_ROW + (semitones))
#define FOLDED_TAP(semitones, channel) ((channel)*2 * CLASS_SLOTS + (semitones))

static const int16_t shape_taps[] = {NETWORK_SHAPE_TAPS(FEATURE_TAP)};
static const int16_t harmonic_taps[] = {NETWORK_HARMONIC_TAPS(SHAPE_TAP)};
static const int16_t chord_taps[] = {NETWORK_CHORD_TAPS(FOLDED_TAP)};

// How far the ends of the sensitivity control move the odds of a note, as a natural logarithm.
static const float eagerness_reach = 2.5F;

// Returns one of the network's tables as a flat array, since taps reach across its rows.
#define SHEET(network, member) ((float*)((char*)(network) + offsetof(Network, member)))

// What the spectrum looks like round each pitch: a peak or a slope, rising or falling.
static void find_shapes(Network* const network, const Features* const features)
{
  for (size_t view = 0; view < VIEW_COUNT; ++view) {
    for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
      const Vec level = vec_load(features->level[view] + i);
      vec_store(network->features[VIEW_COUNT + view] + i,
                level - vec_load(network->features[view] + i));
      vec_store(network->features[view] + i, level);
    }
  }
  dense((Dense){network_shape_weights, COUNT(shape_taps), NETWORK_SHAPES, NOTE_COUNT, true,
                .in = SHEET(network, features), .taps = shape_taps, .out = SHEET(network, shapes),
                .out_stride = WIDE_ROW});

  for (size_t shape = 0; shape < NETWORK_BROAD; ++shape) {
    Vec sum = {0};
    for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
      sum += vec_load(network->shapes[shape] + i);
    }
    const Vec mean = vec_all(vec_sum(sum) * (1.0F / NOTE_COUNT));
    for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
      vec_store(network->shapes[NETWORK_SHAPES + NETWORK_PLACES + shape] + i, mean);
    }
  }
}

// What each pitch makes of its overtones, of the notes whose overtone it may be, and of its past.
static void find_voices(Network* const network)
{
  dense((Dense){network_harmonic_weights, COUNT(harmonic_taps), NETWORK_HARMONICS, NOTE_COUNT, true,
                .in = SHEET(network, shapes), .taps = harmonic_taps,
                .out = SHEET(network, harmonics), .out_stride = NOTE_COUNT});

  VECTOR_ALIGNED float news_and_gates[2][NETWORK_MEMORIES * NOTE_COUNT];
  dense((Dense){network_memory_weights, NETWORK_HARMONICS, 2 * (size_t)NETWORK_MEMORIES, NOTE_COUNT,
                false, .in = SHEET(network, harmonics), .in_stride = NOTE_COUNT,
                .out = (float*)news_and_gates, .out_stride = NOTE_COUNT});
  float* const memories = SHEET(network, harmonics[NETWORK_HARMONICS]);
  for (size_t i = 0; i < COUNT(news_and_gates[0]); i += LANES) {
    vec_glide(memories + i, vec_load(news_and_gates[0] + i),
              vec_logistic(vec_load(news_and_gates[1] + i)));
  }

  dense((Dense){network_voice_weights, COUNT(network->harmonics), NETWORK_VOICES, NOTE_COUNT, true,
                .in = SHEET(network, harmonics), .in_stride = NOTE_COUNT,
                .out = SHEET(network, voices), .out_stride = NARROW_ROW});
}

static void find_saliences(Network* const network, Estimate* const estimate)
{
  VECTOR_ALIGNED float odds[NOTE_COUNT];
  dense((Dense){network_salience_weights, NETWORK_VOICES, 1, NOTE_COUNT, false,
                .in = SHEET(network, voices), .in_stride = NARROW_ROW, .out = odds});
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    vec_store(estimate->salience + FIRST_NOTE_SLOT + i, vec_logistic(vec_load(odds + i)));
  }
}

static void fold_voices(Network* const network)
{
  for (size_t voice = 0; voice < NETWORK_VOICES; ++voice) {
    const float* const from_c = SHEET(network, voices) + voice * NARROW_ROW - FIRST_NOTE_SLOT;
    Vec largest[(CLASSES + LANES - 1) / LANES];
    for (size_t v = 0; v < COUNT(largest); ++v) {
      largest[v] = vec_load(from_c + v * LANES);
      UNROLLED
      for (size_t octave = 1; octave < OCTAVES; ++octave) {
        largest[v] = vec_max(largest[v], vec_load(from_c + octave * CLASSES + v * LANES));
      }
      vec_store(network->folded[voice] + v * LANES, largest[v]);
    }
    for (size_t v = 0; v < COUNT(largest); ++v) {
      vec_store(network->folded[voice] + CLASSES + v * LANES, largest[v]);
    }
  }
}

// What each class makes of the other classes, and of its past and theirs.
static void follow_classes(Network* const network)
{
  dense((Dense){network_chord_weights, COUNT(chord_taps), NETWORK_CHORDS, CLASSES, true,
                .in = SHEET(network, folded), .taps = chord_taps, .out = SHEET(network, chords),
                .out_stride = CLASS_SLOTS});

  VECTOR_ALIGNED float news_and_gates[2][NETWORK_STATES][CLASS_SLOTS];
  dense((Dense){network_state_weights, COUNT(network->chords), 2 * (size_t)NETWORK_STATES, CLASSES,
                false, .in = SHEET(network, chords), .in_stride = CLASS_SLOTS,
                .out = (float*)news_and_gates, .out_stride = CLASS_SLOTS});

  for (size_t state = 0; state < NETWORK_STATES; ++state) {
    float* const own = network->chords[NETWORK_CHORDS + state];
    Vec largest = vec_all(-2);
    for (size_t i = 0; i < CLASSES; i += LANES) {
      const Vec news = 4 * vec_logistic(vec_load(news_and_gates[0][state] + i)) - 2;
      vec_glide(own + i, news, vec_logistic(vec_load(news_and_gates[1][state] + i)));
      const VecInt is_class = vec_lane_numbers() < (float)(CLASSES - i);
      largest = vec_max(largest, vec_choose(is_class, vec_load(own + i), largest));
    }
    largest = vec_all(vec_largest(largest));
    for (size_t i = 0; i < CLASSES; i += LANES) {
      vec_store(network->chords[NETWORK_CHORDS + NETWORK_STATES + state] + i, largest);
    }
  }
}

static void give_verdict(Network* const network, const float eagerness, Estimate* const estimate)
{
  VECTOR_ALIGNED float odds[2][CLASS_SLOTS];
  dense((Dense){network_verdict_weights, NETWORK_CHORDS + NETWORK_STATES, 2, CLASSES, false,
                .in = SHEET(network, chords), .in_stride = CLASS_SLOTS, .out = (float*)odds,
                .out_stride = CLASS_SLOTS});
  for (size_t i = 0; i < CLASSES; i += LANES) {
    const Vec haste = vec_logistic(vec_load(odds[1] + i));
    vec_store(estimate->level + i,
              vec_logistic(vec_load(odds[0] + i) + eagerness_reach * eagerness));
    vec_store(estimate->rate + i, NETWORK_SLOWEST_RATE + (1 - NETWORK_SLOWEST_RATE) * haste);
  }
}

void KERNEL(network)(Network* const network, const Features* const features, const float eagerness,
                     Estimate* const estimate)
{
  find_shapes(network, features);
  find_voices(network);
  find_saliences(network, estimate);
  fold_voices(network);
  follow_classes(network);
  give_verdict(network, eagerness, estimate);
}
