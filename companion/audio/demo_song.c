// SPDX-License-Identifier: ISC

#include "companion/audio/demo_song.h"

// An eighth note is four blocks long, which makes 100 beats a minute.
enum {
  BLOCKS_PER_EIGHTH = 4,
  EIGHTHS_PER_BAR = 8,
  CHORD_SIZE = 3,
  RING_OUT_EIGHTHS = 3
};

static const float eighth_seconds = (float)BLOCKS_PER_EIGHTH * DEMO_SONG_BLOCK_SIZE / SYNTH_RATE_HZ;

// clang-format off
//                               partials                      noise  attack  decay  release drop pan
static const Instrument keys  = {{0.16F, 0.06F, 0.02F, 0.01F}, 0,     0.004F, 2.2F,  0.08F,  0,   0.38F};
static const Instrument bass  = {{0.26F, 0.12F, 0.03F, 0.01F}, 0,     0.006F, 1.5F,  0.04F,  0,   0.5F};
static const Instrument flute = {{0.19F, 0.04F, 0.02F, 0},     0.002F, 0.025F, 4,    0.07F,  0,   0.62F};
static const Instrument kick  = {{0.45F},                      0.02F, 0.001F, 0.07F, 0.07F,  2.5F, 0.5F};
static const Instrument snare = {{0.12F},                      0.2F,  0.001F, 0.05F, 0.07F,  0.6F, 0.45F};
static const Instrument hat   = {{0},                          0.06F, 0.001F, 0.02F, 0.07F,  0,   0.7F};
// clang-format on

/// MIDI pitches. In a melody, TIE holds the note before.
enum {
  REST,
  TIE,
  E2 = 40,
  F2,
  G2 = 43,
  Ab2,
  A2,
  Bb2,
  C3 = 48,
  D3 = 50,
  F3 = 53,
  G3 = 55,
  Ab3,
  A3,
  Bb3,
  B3,
  C4,
  D4 = 62,
  Eb4,
  E4,
  F4,
  Fs4,
  G4,
  Ab4,
  A4,
  B4 = 71,
  C5,
  D5 = 74,
  Eb5,
  E5,
  F5,
  Fs5,
  G5,
  A5 = 81,
};

/// What the band does on each eighth of a bar: "x" strikes, "-" holds and "." rests.
typedef struct {
  float velocity;
  const char* keys;
  const char* bass;
  const char* kick;
  const char* snare;
  const char* hat;
} Groove;

// clang-format off
//                             velocity keys   bass        kick        snare       hat
static const Groove chorus = {0.8F,  "x--x--x-", "x--x-xx-", "x...x...", "..x...x.", "xxxxxxxx"};
static const Groove verse  = {0.27F, "x-------", "x-------", "........", "........", "........"};
static const Groove build  = {0.5F,  "x---x---", "x---x---", "x...x...", "......xx", "xxxx...."};
static const Groove solo   = {0.9F,  "........", "........", "x..xx...", "..x...x.", "xxxxxxxx"};
static const Groove roll   = {0.6F,  "........", "........", "x.x.x...", "..x.xxx.", "xxxx...."};
static const Groove drop   = {1,     "x-.x-.x-", ".x.x.x.x", "x.x.x.x.", "..x...x.", ".x.x.x.x"};
static const Groove ending = {1,     "x-------", "x-------", "x.......", "........", "x......."};
// clang-format on

typedef struct {
  const Groove* groove;
  int root;
  int chord[CHORD_SIZE];
  int melody[EIGHTHS_PER_BAR];
} Bar;

// It opens with the band, since a verse is only quiet against something louder. Borrowed chords
// take it through all twelve notes but one, and so round most of the hues.
// clang-format off
static const Bar bars[] = {
  {&chorus, A2,  {A3,  C4, E4},  {E5,  TIE, TIE, A5,  TIE, TIE, G5,  E5}},
  {&chorus, F2,  {A3,  C4, F4},  {F5,  TIE, TIE, E5,  C5,  TIE, TIE, TIE}},
  {&verse,  A2,  {A3,  C4, E4},  {E5,  TIE, TIE, D5,  C5,  TIE, A4,  TIE}},
  {&verse,  F2,  {A3,  C4, F4},  {C5,  TIE, TIE, TIE, TIE, REST, A4, C5}},
  {&verse,  C3,  {G3,  C4, E4},  {E5,  TIE, TIE, G5,  E5,  TIE, C5,  TIE}},
  {&build,  G2,  {G3,  B3, D4},  {D5,  TIE, TIE, TIE, TIE, REST, B4, D5}},
  {&chorus, D3,  {A3,  D4, Fs4}, {Fs5, TIE, TIE, E5,  D5,  TIE, A4,  TIE}},
  {&chorus, E2,  {Ab3, B3, E4},  {B4,  TIE, TIE, TIE, Ab4, TIE, B4,  TIE}},
  {&solo,   E2,  {REST},         {REST}},
  {&roll,   E2,  {REST},         {REST}},
  {&drop,   A2,  {A3,  C4, E4},  {E5,  TIE, TIE, A5,  TIE, TIE, G5,  E5}},
  {&drop,   Ab2, {Ab3, C4, Eb4}, {C5,  TIE, TIE, TIE, Eb5, TIE, TIE, C5}},
  {&drop,   Bb2, {Bb3, D4, F4},  {D5,  TIE, TIE, TIE, F5,  TIE, TIE, D5}},
  {&ending, C3,  {G3,  C4, E4},  {E5,  TIE, TIE, TIE, TIE, TIE, TIE, TIE}},
};
// clang-format on

enum {
  BAR_COUNT = sizeof bars / sizeof bars[0]
};

static void strike(Synth* const synth, const Instrument* const instrument, const int pitch,
                   const char* const rhythm, const size_t eighth, const float velocity)
{
  if (rhythm[eighth] != 'x') {
    return;
  }
  size_t length = 1;
  while (rhythm[eighth + length] == '-') {
    ++length;
  }
  synth_play(synth, instrument, pitch, eighth % 2 ? 0.8F * velocity : velocity,
             (float)length * eighth_seconds);
}

static void play_melody(Synth* const synth, const Bar* const bar, const size_t eighth)
{
  if (bar->melody[eighth] <= TIE) {
    return;
  }
  size_t end = eighth + 1;
  while (end < EIGHTHS_PER_BAR && bar->melody[end] == TIE) {
    ++end;
  }
  synth_play(synth, &flute, bar->melody[eighth], bar->groove->velocity,
             (float)(end - eighth) * eighth_seconds);
}

static void play_eighth(Synth* const synth, const Bar* const bar, const size_t eighth)
{
  const Groove* const groove = bar->groove;
  for (int i = 0; i < CHORD_SIZE; ++i) {
    strike(synth, &keys, bar->chord[i], groove->keys, eighth, groove->velocity);
  }
  strike(synth, &bass, bar->root, groove->bass, eighth, groove->velocity);
  strike(synth, &kick, G2 - 12, groove->kick, eighth, groove->velocity);
  strike(synth, &snare, F3, groove->snare, eighth, groove->velocity);
  strike(synth, &hat, A5, groove->hat, eighth, groove->velocity);
  play_melody(synth, bar, eighth);
}

AudioBlock demo_song_read(DemoSong* const song)
{
  const size_t eighth = song->block_count / BLOCKS_PER_EIGHTH;
  const size_t bar = eighth / EIGHTHS_PER_BAR;
  if (eighth >= BAR_COUNT * EIGHTHS_PER_BAR + RING_OUT_EIGHTHS) {
    return (AudioBlock){0};
  }
  if (bar < BAR_COUNT && song->block_count % BLOCKS_PER_EIGHTH == 0) {
    play_eighth(&song->synth, &bars[bar], eighth % EIGHTHS_PER_BAR);
  }
  synth_render(&song->synth, song->left, song->right, DEMO_SONG_BLOCK_SIZE);
  ++song->block_count;
  return (AudioBlock){song->left, song->right, DEMO_SONG_BLOCK_SIZE};
}
