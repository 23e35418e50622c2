// SPDX-License-Identifier: ISC

// A program as built against version 1.0: it has that version's declarations, and no header of
// today. It hears an A, and prints the note and the colour of a frame that it has copied.

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
  uint32_t source_id, sequence;
  uint64_t position;
  float levels[12], hues[12];
  struct {
    float pitch, level, hue, spread;
  } notes[12];
  uint32_t note_count;
  int32_t bass_class, chord_root, chord;
  float tuning_hz, loudness, onset;
  float bands[16];
} Frame;

typedef struct {
  float red, green, blue;
} Rgb;

typedef struct Analyser Analyser;

int chordlight_analyser_new(double rate_hz, Analyser** analyser);
void chordlight_analyser_free(Analyser* analyser);
size_t chordlight_analyser_feed(Analyser* analyser, const float* left, const float* right,
                                size_t count, const Frame** frame);
const char* chordlight_class_name(int pitch_class);
Rgb chordlight_frame_rgb(const Frame* frame);

int main(void)
{
  // The copy ends where memory does, so a library that reads a longer frame crashes.
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  char* const pages =
      mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  Analyser* analyser = NULL;
  if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) ||
      chordlight_analyser_new(48000, &analyser)) {
    return 1;
  }
  Frame* const copy = (Frame*)(pages + page) - 1;

  for (int i = 0; i < 48000; ++i) {
    const float sample = (float)(0.3 * sin(2 * M_PI * 440 * i / 48000));
    const Frame* frame = NULL;
    chordlight_analyser_feed(analyser, &sample, NULL, 1, &frame);
    if (frame) {
      *copy = *frame;
    }
  }
  chordlight_analyser_free(analyser);

  const Rgb colour = chordlight_frame_rgb(copy);
  printf("%s %.0f %.0f Hz, colour %.0f %.0f %.0f\n", chordlight_class_name(copy->bass_class),
         copy->notes[0].pitch, copy->tuning_hz, colour.red, colour.green, colour.blue);
  return 0;
}
