// SPDX-License-Identifier: ISC

// Prints the chord and the notes of mono 48 kHz floats on standard input, four times a second.
//
//   cc notes.c -o notes $(pkg-config --cflags --libs chordlight)
//   ffmpeg -v error -i song.flac -ac 1 -ar 48000 -f f32le - | ./notes

#include <chordlight/analyser.h>

#include <stdio.h>

static const double rate_hz = 48000;

static void print_frame(const ChordlightFrame* const frame)
{
  printf("%7.2f s  %-6s", (double)frame->position / rate_hz,
         chordlight_chord_name(frame->chord_root, frame->chord));
  for (const ChordlightNote* note = frame->notes; note < frame->notes + frame->note_count; ++note) {
    printf("  %s %.2f at %.0f°", chordlight_class_name(chordlight_pitch_class(note->pitch)),
           note->level, note->hue);
  }
  putchar('\n');
}

int main(void)
{
  ChordlightAnalyser* analyser = NULL;
  const ChordlightStatus status = chordlight_analyser_new(rate_hz, &analyser);
  if (status != CHORDLIGHT_OK) {
    fprintf(stderr, "notes: %s\n", chordlight_status_text(status));
    return 1;
  }

  float samples[1024];
  for (size_t count; (count = fread(samples, sizeof *samples, 1024, stdin));) {
    for (size_t done = 0; done < count;) {
      const ChordlightFrame* frame = NULL;
      done += chordlight_analyser_feed(analyser, samples + done, NULL, count - done, &frame);
      if (frame && frame->sequence % 30 == 0) {
        print_frame(frame);
      }
    }
  }
  chordlight_analyser_free(analyser);
  return 0;
}
