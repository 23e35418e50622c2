// SPDX-License-Identifier: ISC

#include "companion/audio/audio_file.h"

#include "companion/audio/audio_input.h"
#include "companion/audio/container.h"
#include "companion/audio/downmix.h"
#include "companion/audio/ffmpeg.h"
#include "companion/audio/mp3.h"
#include "companion/base/log.h"

#include <sndfile.h>

#include <endian.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  MOST_DROPPED_PACKETS = 50
};

// A program that writes to a pipe cannot know the size, and claims about 2 or 4 GiB.
static const unsigned long long placeholder_bytes = 0x7F000000;

struct AudioFile {
  AudioInfo info;
  struct stat status; ///< Of the file as it was opened.
  int input;          ///< What the decoder reads: the file, a part of it, or ffmpeg's output.
  Ffmpeg ffmpeg;
  SNDFILE* decoder;
  SF_INFO format;
  uint64_t promised; ///< The length that the file is sure of, or 0.
  uint64_t position;
  Downmix downmix;
  float left[AUDIO_BLOCK_SIZE];
  float right[AUDIO_BLOCK_SIZE];
  float* interleaved;
};

static bool fail_cut_short(Error* const error)
{
  return error_set(error,
                   "the audio is truncated; copy or export it again, or mend it with ffmpeg");
}

static bool fail_bad_header(Error* const error)
{
  return error_set(error, "the header is truncated, damaged or unsupported; copy the audio again, "
                          "or convert it to WAV or FLAC");
}

static bool is_type(const AudioFile* const file, const int type)
{
  return (file->format.format & SF_FORMAT_TYPEMASK) == type;
}

// Returns the size of one sample of all channels, or 0 if they are compressed.
static unsigned sample_bytes(const SF_INFO* const format)
{
  static const unsigned sizes[] = {
      [SF_FORMAT_PCM_S8] = 1, [SF_FORMAT_PCM_U8] = 1, [SF_FORMAT_ULAW] = 1,
      [SF_FORMAT_ALAW] = 1,   [SF_FORMAT_PCM_16] = 2, [SF_FORMAT_PCM_24] = 3,
      [SF_FORMAT_PCM_32] = 4, [SF_FORMAT_FLOAT] = 4,  [SF_FORMAT_DOUBLE] = 8,
  };
  const size_t encoding = (size_t)(format->format & SF_FORMAT_SUBMASK);
  return encoding < sizeof sizes / sizeof *sizes ? sizes[encoding] * (unsigned)format->channels : 0;
}

// libsndfile reads what there is of a truncated file, and tells of the rest only in its log.
static bool log_shows_truncation(const AudioFile* const file)
{
  static const char* const audio_chunks[] = {
      "\ndata :", " SSND :", "Data Size   :", "\nriff :", "Riff size :"};
  static const char correction[] = " (should be ";
  char log[4096] = "";
  sf_command(file->decoder, SFC_GET_LOG_INFO, log, sizeof log);
  for (size_t i = 0; i < sizeof audio_chunks / sizeof *audio_chunks; ++i) {
    char* text = strstr(log, audio_chunks[i]);
    if (!text) {
      continue;
    }
    const unsigned long long claimed = strtoull(text + strlen(audio_chunks[i]), &text, 10);
    if (claimed < placeholder_bytes && !strncmp(text, correction, strlen(correction)) &&
        strtoull(text + strlen(correction), NULL, 10) < claimed) {
      return true;
    }
  }
  // Measuring a whole Ogg file whose audio is a single page also runs into its end.
  const bool is_measured = file->format.frames > 0 && file->format.frames < SF_COUNT_MAX;
  return strcasestr(log, "lacks an end-of-stream") ||
         (!is_measured && strcasestr(log, "without an end-of-stream"));
}

// The MP3 decoder prints its doubts on standard error, where they would bury our one line.
static SNDFILE* open_decoder(const int input, SF_INFO* const format)
{
  const int saved = dup(STDERR_FILENO);
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(nowhere, STDERR_FILENO);
  SNDFILE* const decoder = sf_open_fd(dup(input), SFM_READ, format, SF_TRUE);
  dup2(saved, STDERR_FILENO);
  close(nowhere);
  close(saved);
  return decoder;
}

static void replace_decoder(AudioFile* const file, SNDFILE* const decoder)
{
  if (decoder) {
    sf_close(file->decoder);
    file->decoder = decoder;
  }
}

static bool is_piped(const AudioFile* const file)
{
  return lseek(file->input, 0, SEEK_CUR) < 0;
}

static bool is_wav(const AudioFile* const file)
{
  return is_type(file, SF_FORMAT_WAV) || is_type(file, SF_FORMAT_WAVEX);
}

// Whether a header is followed by the samples as they are, and not by packets of a codec.
static bool has_bare_samples(const AudioFile* const file)
{
  return sample_bytes(&file->format) &&
         (is_wav(file) || is_type(file, SF_FORMAT_RF64) || is_type(file, SF_FORMAT_AIFF) ||
          is_type(file, SF_FORMAT_CAF) || is_type(file, SF_FORMAT_AU));
}

// Reads on to the end of the input, whatever size the header claims.
static void ignore_size(AudioFile* const file)
{
  const bool is_swapped = sf_command(file->decoder, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0);
  const bool is_little_endian = is_swapped != (BYTE_ORDER == LITTLE_ENDIAN);
  SF_INFO raw = file->format;
  raw.format = SF_FORMAT_RAW | (is_little_endian ? SF_ENDIAN_LITTLE : SF_ENDIAN_BIG) |
               (raw.format & SF_FORMAT_SUBMASK);

  sf_count_t start = lseek(file->input, 0, SEEK_CUR);
  lseek(file->input, 0, SEEK_SET);
  replace_decoder(file, open_decoder(file->input, &raw));
  if (start > 0) {
    sf_command(file->decoder, SFC_SET_RAW_START_OFFSET, &start, sizeof start);
    sf_seek(file->decoder, 0, SEEK_SET);
  }
}

static bool is_unfinished(const AudioFile* const file, const uint64_t length)
{
  const off_t start = lseek(file->input, 0, SEEK_CUR);
  const off_t end = start + (off_t)(length * sample_bytes(&file->format));
  return start > 0 && has_bare_samples(file) && container_is_unfinished(file->input, start, end);
}

static bool find_length(AudioFile* const file, Error* const error)
{
  const uint64_t length = file->format.frames == SF_COUNT_MAX ? 0 : (uint64_t)file->format.frames;
  const unsigned bytes = sample_bytes(&file->format);
  if (is_piped(file) && (length == 0 || length >= placeholder_bytes / (bytes ? bytes : 1))) {
    if (is_wav(file) && !bytes) { // libsndfile would make up samples until it reached that size.
      return error_set(error,
                       "a compressed WAV cannot come through a pipe; name a file, or use PCM");
    }
    if (has_bare_samples(file)) {
      ignore_size(file);
    }
    return true;
  }
  if (is_unfinished(file, length)) {
    log_line("%s: its header was never finished; reading the sound to the end of the file",
             file->info.name);
    ignore_size(file);
    return true;
  }
  file->info.length = length;
  if (is_type(file, SF_FORMAT_MPEG) && !is_piped(file) && !mp3_states_length(file->input)) {
    replace_decoder(file, mp3_open_unmeasured(&file->input));
  } else if (!is_type(file, SF_FORMAT_OGG)) { // Ogg marks its end, and may skip on the way.
    file->promised = length;
  }
  return true;
}

// Takes the new input, which is -1 after an error.
static bool decode_instead(AudioFile* const file, const int input, Error* const error)
{
  if (input < 0) {
    return false;
  }
  close(file->input);
  file->input = input;
  file->format = (SF_INFO){0};
  file->decoder = open_decoder(input, &file->format);
  return file->decoder || fail_bad_header(error);
}

// Tries what libsndfile has refused.
static bool find_other_decoder(AudioFile* const file, Error* const error)
{
  const bool is_unknown = sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT;
  if (!S_ISREG(file->status.st_mode)) {
    return is_unknown ? error_set(error, "not audio in a format that can be piped; name a file")
                      : fail_bad_header(error);
  }

  // A video may hold runs of MP3 frames too.
  char head[CONTAINER_HEAD_SIZE] = {0};
  const bool is_container =
      pread(file->input, head, sizeof head, 0) > 0 && container_needs_ffmpeg(head);
  const off_t mp3_start = is_container ? -1 : mp3_find_start(file->input);
  if (mp3_start > 0) {
    return decode_instead(file, audio_input_from(file->input, mp3_start, error), error);
  }

  if (!ffmpeg_start(&file->ffmpeg, file->input, error)) {
    return !is_unknown && fail_bad_header(error);
  }
  return decode_instead(file, fcntl(file->ffmpeg.sound, F_DUPFD_CLOEXEC, 0), error);
}

static bool find_decoder(AudioFile* const file, Error* const error)
{
  fstat(file->input, &file->status);
  file->decoder = open_decoder(file->input, &file->format);
  // Only ffmpeg finds the packets of a compressed WAV that was never finished.
  if (file->decoder && is_wav(file) && !sample_bytes(&file->format) && !file->format.frames &&
      !is_piped(file)) {
    sf_close(file->decoder);
    file->decoder = NULL;
  }
  return file->decoder || find_other_decoder(file, error);
}

static bool start_decoding(AudioFile* const file, Error* const error)
{
  if (!find_decoder(file, error)) {
    return false;
  }
  const int rate_hz = file->format.samplerate;
  if (rate_hz < AUDIO_LOWEST_RATE_HZ || rate_hz > AUDIO_HIGHEST_RATE_HZ) {
    return error_set(error, "a rate of %d Hz is outside 8 to 384 kHz; resample it to 48 kHz",
                     rate_hz);
  }
  if (log_shows_truncation(file)) {
    return fail_cut_short(error);
  }
  if (!find_length(file, error)) {
    return false;
  }

  const size_t channel_count = (size_t)file->format.channels;
  const bool centre_is_second = is_type(file, SF_FORMAT_OGG) && channel_count != 4;
  file->info.rate_hz = rate_hz;
  file->info.stereo = channel_count > 1;
  file->downmix.channel_count = channel_count;
  file->downmix.front[1] = channel_count > 2 && centre_is_second ? 2 : 1;
  file->interleaved = calloc(channel_count * AUDIO_BLOCK_SIZE, sizeof(float));
  return file->interleaved || error_set(error, "out of memory");
}

AudioFile* audio_file_open(const char* const path, Error* const error)
{
  AudioFile* const file = calloc(1, sizeof *file);
  if (!file) {
    error_set(error, "out of memory");
    return NULL;
  }
  file->info.name = strcmp(path, "-") ? path : "standard input";
  file->input = audio_input_open(path, error);
  if (file->input < 0 || !start_decoding(file, error)) {
    error_locate(error, "%s", file->info.name);
    audio_file_close(file);
    return NULL;
  }
  return file;
}

void audio_file_close(AudioFile* const file)
{
  if (!file) {
    return;
  }
  if (file->decoder) {
    sf_close(file->decoder);
  }
  if (file->input >= 0) {
    close(file->input);
  }
  ffmpeg_stop(&file->ffmpeg);
  free(file->interleaved);
  free(file);
}

const AudioInfo* audio_file_info(const AudioFile* const file)
{
  return &file->info;
}

bool audio_file_is_at(const AudioFile* const file, const char* const path)
{
  struct stat other;
  return stat(path, &other) == 0 && file->status.st_dev == other.st_dev &&
         file->status.st_ino == other.st_ino;
}

// libsndfile drops an Opus packet whose time stamp is off, as ffmpeg's can be, and can then go on.
static size_t decode(AudioFile* const file)
{
  for (int tries = 1;; ++tries) {
    const sf_count_t count = sf_readf_float(file->decoder, file->interleaved, AUDIO_BLOCK_SIZE);
    const bool stumbled = is_type(file, SF_FORMAT_OGG) && sf_error(file->decoder);
    if (count > 0 || !stumbled || tries == MOST_DROPPED_PACKETS) {
      return count > 0 ? (size_t)count : 0;
    }
  }
}

// libsndfile stops after the first of chained Ogg streams. More than a tag's worth is another one.
static bool has_another_stream(const AudioFile* const file)
{
  char rest[1024];
  return is_type(file, SF_FORMAT_OGG) && read(file->input, rest, sizeof rest) == sizeof rest;
}

// Without a stated length, the MP3 decoder runs into any padding or large tag after the last frame.
// In a truncated file it runs into the end.
static bool is_past_last_frame(const AudioFile* const file)
{
  char next = 0;
  return is_type(file, SF_FORMAT_MPEG) && !file->promised && read(file->input, &next, 1) == 1 &&
         !mp3_has_more(file->input);
}

static bool check_block(AudioFile* const file, const size_t count, Error* const error)
{
  const bool recovered = is_type(file, SF_FORMAT_OGG) && count > 0;
  const bool complete = file->promised > 0 && file->position >= file->promised; // A tag may follow.
  if (sf_error(file->decoder) && !recovered && !complete && !is_past_last_frame(file)) {
    return error_set(error, "the audio is truncated or damaged at %.1f s; copy or export it again",
                     (double)file->position / file->info.rate_hz);
  }
  if (count > 0) {
    return true;
  }
  if (file->ffmpeg.process && !ffmpeg_finish(&file->ffmpeg, error)) {
    return false;
  }
  if (file->position < file->promised || log_shows_truncation(file)) {
    return fail_cut_short(error);
  }
  if (has_another_stream(file)) {
    return error_set(error, "it chains several Ogg streams; join them into one with ffmpeg");
  }
  if (is_type(file, SF_FORMAT_MPEG) && mp3_has_more(file->input)) {
    return error_set(error, "it chains several MP3 files; join them into one with ffmpeg");
  }
  return file->position > 0 || error_set(error, "it holds no samples; export the audio again");
}

bool audio_file_read(AudioFile* const file, AudioBlock* const block, Error* const error)
{
  const size_t count = decode(file);
  file->position += count;
  *block = (AudioBlock){file->interleaved, NULL, 0};
  if (!check_block(file, count, error)) {
    return error_locate(error, "%s", file->info.name);
  }
  block->count = count;
  if (file->info.stereo && count > 0) {
    downmix_run(&file->downmix, file->interleaved, count, file->left, file->right);
    *block = (AudioBlock){file->left, file->right, count};
  }
  return true;
}
