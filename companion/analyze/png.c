// SPDX-License-Identifier: ISC

#include "companion/analyze/duration.h"
#include "companion/analyze/picture.h"
#include "companion/analyze/report.h"
#include "companion/analyze/spectrogram.h"
#include "companion/base/utf8.h"
#include "wire/ports.h"

#include <limits.h>
#include <string.h>

// No shorter than a frame, so that each column has one.
static const double shortest_column_seconds = 0.01;

typedef struct {
  Spectrogram* spectrogram;
  Timeline moments;
  double previous_seconds;
  uint32_t beat_count;
} Png;

static bool begin_picture(const Report* const report)
{
  Png* const png = report->state;
  png->spectrogram = spectrogram_new(report->song, PICTURE_COLUMN_COUNT);
  return png->spectrogram && timeline_init(&png->moments, sizeof(Moment) / sizeof(float),
                                           PICTURE_COLUMN_COUNT, shortest_column_seconds);
}

static void hear_block(const Report* const report, const AudioBlock* const block)
{
  const Png* const png = report->state;
  spectrogram_hear(png->spectrogram, block);
}

static void note_beat(Png* const png, const ChordlightFrame* const frame, const double seconds,
                      Moment* const moment)
{
  if (frame->beat_count != png->beat_count) {
    moment->beats_per_second = frame->beat_confidence / (float)(seconds - png->previous_seconds);
    moment->downbeats_per_second = frame->bar_beat == 1 ? moment->beats_per_second : 0;
  }
  png->beat_count = frame->beat_count;
  moment->sureness = frame->beat_confidence >= SURE_BEAT_CONFIDENCE ? 1 : 0;
  moment->sure_tempo_bpm = moment->sureness * frame->tempo_bpm;
}

static void add_moment(const Report* const report, const ChordlightFrame* const frame)
{
  Moment moment = {.mix = chordlight_frame_rgb(frame), .loudness = frame->loudness};
  for (int i = 0; i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const ChordlightRgb colour = chordlight_hue_rgb(frame->hues[i]);
    const float level = frame->levels[i];
    moment.lights[i] =
        (ChordlightRgb){level * colour.red, level * colour.green, level * colour.blue};
  }
  if (frame->chord_root != CHORDLIGHT_NO_CLASS && frame->chord < PICTURE_CHORD_KINDS) {
    moment.chords[frame->chord_root * PICTURE_CHORD_KINDS + frame->chord] = 1;
  }

  Png* const png = report->state;
  note_beat(png, frame, report_seconds(report, frame), &moment);
  timeline_add(&png->moments, png->previous_seconds, (const float*)&moment);
  png->previous_seconds = report_seconds(report, frame);
}

static cairo_status_t write_bytes(void* const stream, const unsigned char* const bytes,
                                  const unsigned size)
{
  return fwrite(bytes, 1, size, stream) == size ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

// cairo draws nothing of a text that is not UTF-8, and a file's name may be any bytes.
static void make_title(char* const title, const size_t size, const char* const path)
{
  utf8_copy_printable(title, size, basename(path));
  if (!utf8_is_valid(title)) {
    for (char* c = title; *c; ++c) {
      *c = (char)(*c & 0x80 ? '?' : *c);
    }
  }
}

static bool write_picture(const Report* const report, const double seconds)
{
  Png* const png = report->state;
  const AudioInfo* const song = report->song;
  char title[NAME_MAX + 1];
  make_title(title, sizeof title, song->name);
  char details[128];
  snprintf(details, sizeof details, "%s  ·  %g kHz",
           duration_text(seconds, seconds < 10 ? 2 : 0).text, song->rate_hz / 1000);

  const Picture picture = {title, details, seconds, spectrogram_finish(png->spectrogram),
                           &png->moments};
  cairo_surface_t* const image = picture_draw(&picture);
  const cairo_status_t status =
      cairo_surface_write_to_png_stream(image, write_bytes, report->stream);
  cairo_surface_destroy(image);
  return status == CAIRO_STATUS_SUCCESS;
}

static void release_picture(const Report* const report)
{
  Png* const png = report->state;
  spectrogram_free(png->spectrogram);
  timeline_release(&png->moments);
}

const ReportFormat png_format = {
    .is_binary = true,
    .state_size = sizeof(Png),
    .begin = begin_picture,
    .hear = hear_block,
    .frame = add_moment,
    .end = write_picture,
    .release = release_picture,
};
