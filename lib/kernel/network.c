// SPDX-License-Identifier: ISC

#include "lib/simd/vec.h"

#include "lib/kernel/dense.h"
#include "lib/kernel/kernels.h"

enum {
  CLASS_VECTORS = (CLASSES + LANES - 1) / LANES
};

// How far the ends of the sensitivity control move the odds of a note, as a natural logarithm.
static const float bias_reach = 1.75F;

// Returns one of the network's tables as a flat array, since taps reach across its rows.
#define SHEET(member) ((float*)((char*)network + offsetof(Network, member)))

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
  dense(NETWORK_SHAPE_LAYER, (Rows){SHEET(features), SHEET(shapes), WIDE_ROW, NOTE_COUNT, true});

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
  dense(NETWORK_HARMONIC_LAYER,
        (Rows){SHEET(shapes), SHEET(harmonics), NOTE_COUNT, NOTE_COUNT, true});

  enum {
    MEMORY_COUNT = NETWORK_MEMORIES * NOTE_COUNT
  };
  VECTOR_ALIGNED float news[MEMORY_COUNT];
  VECTOR_ALIGNED float gates[MEMORY_COUNT];
  dense(NETWORK_NEWS_LAYER, (Rows){SHEET(harmonics), news, NOTE_COUNT, NOTE_COUNT, false});
  dense(NETWORK_GATE_LAYER, (Rows){SHEET(harmonics), gates, NOTE_COUNT, NOTE_COUNT, false});
  float* const memories = SHEET(harmonics[NETWORK_HARMONICS]);
  for (size_t i = 0; i < MEMORY_COUNT; i += LANES) {
    vec_glide(memories + i, vec_load(news + i), vec_logistic(vec_load(gates + i)));
  }

  dense(NETWORK_VOICE_LAYER, (Rows){SHEET(harmonics), SHEET(voices), NARROW_ROW, NOTE_COUNT, true});
}

static void find_saliences(Network* const network, Estimate* const estimate)
{
  VECTOR_ALIGNED float odds[NOTE_COUNT];
  dense(NETWORK_SALIENCE_LAYER, (Rows){SHEET(voices), odds, 0, NOTE_COUNT, false});
  for (size_t i = 0; i < NOTE_COUNT; i += LANES) {
    vec_store(estimate->salience + FIRST_NOTE_SLOT + i, vec_logistic(vec_load(odds + i)));
  }
}

static void fold_voices(Network* const network)
{
  for (size_t voice = 0; voice < NETWORK_VOICES; ++voice) {
    const float* const from_c = SHEET(voices) + voice * NARROW_ROW - FIRST_NOTE_SLOT;
    Vec largest[CLASS_VECTORS];
    for (size_t v = 0; v < CLASS_VECTORS; ++v) {
      largest[v] = vec_load(from_c + v * LANES);
      UNROLLED
      for (size_t octave = 1; octave < OCTAVES; ++octave) {
        largest[v] = vec_max(largest[v], vec_load(from_c + octave * CLASSES + v * LANES));
      }
      vec_store(network->folded[voice] + v * LANES, largest[v]);
    }
    for (size_t v = 0; v < CLASS_VECTORS; ++v) {
      vec_store(network->folded[voice] + CLASSES + v * LANES, largest[v]);
    }
  }
}

// What each class makes of the other classes, and of its past and theirs.
static void follow_classes(Network* const network)
{
  dense(NETWORK_CHORD_LAYER, (Rows){SHEET(folded), SHEET(chords), CLASS_SLOTS, CLASSES, true});

  VECTOR_ALIGNED float news_and_gates[2][NETWORK_STATES][CLASS_SLOTS];
  dense(NETWORK_STATE_LAYER,
        (Rows){SHEET(chords), (float*)news_and_gates, CLASS_SLOTS, CLASSES, false});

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

static void give_verdict(Network* const network, const float bias, Estimate* const estimate)
{
  VECTOR_ALIGNED float odds[2][CLASS_SLOTS];
  dense(NETWORK_VERDICT_LAYER, (Rows){SHEET(chords), (float*)odds, CLASS_SLOTS, CLASSES, false});
  for (size_t i = 0; i < CLASSES; i += LANES) {
    const Vec speed = vec_logistic(vec_load(odds[1] + i));
    vec_store(estimate->level + i, vec_logistic(vec_load(odds[0] + i) + bias_reach * bias));
    vec_store(estimate->rate + i, NETWORK_SLOWEST_RATE + (1 - NETWORK_SLOWEST_RATE) * speed);
  }
}

void KERNEL(network)(Network* const network, const Features* const features, const float bias,
                     Estimate* const estimate)
{
  find_shapes(network, features);
  find_voices(network);
  find_saliences(network, estimate);
  fold_voices(network);
  follow_classes(network);
  give_verdict(network, bias, estimate);
}
