// SPDX-License-Identifier: ISC

#include "companion/command/player.h"

#include "companion/audio/speaker.h"
#include "companion/base/clock.h"
#include "companion/base/log.h"
#include "companion/command/stop.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const Flag mute_flag = {.name = "mute", .help = "Make no sound, and open no sound device"};

const Flag speaker_flag = {
    .name = "device",
    .value = "DEVICE",
    .help = "Play to pulse, pulse:SINK, jack, jack:unconnected, alsa or alsa:PCM",
};

const Flag fast_flag = {
    .name = "fast",
    .help = "Run as fast as possible, without sound; fades and delays keep the music's time",
};

const Flag loop_flag = {.name = "loop", .help = "Start again at the end"};

const Flag duration_flag = {.name = "duration", .value = "SECONDS", .help = "Stop after so long"};

// With sound, the plugin runs this many frames, about 0.4 s, ahead of the lights. That keeps the
// device's queue filled even at SPEAKER_MAX_LATENCY_SECONDS.
enum {
  LEAD_FRAME_COUNT = 48
};

// After a longer hold-up, as on a pipe, the lights go on from where they were and do not race.
static const double most_lateness_seconds = 0.25;

static const double longest_duration_seconds = 1e9;

typedef struct {
  ChordlightFrame frame;
  double music_seconds;
} TimedFrame;

typedef struct {
  const Track* track;
  Host* host;
  Speaker* speaker; ///< Null without sound.
  Show* show;
  FrameOrigin origin;
  bool fast;
  bool loop;
  double duration_seconds;
  double origin_seconds; ///< The time of the clock at the first sample.
  double shown_seconds;  ///< The music's time at the last frame shown.

  AudioInfo hosted;      ///< The format that the plugin was last started for.
  double hosted_seconds; ///< The music's time at that start.
  uint64_t hosted_count; ///< Samples since then.

  TimedFrame queue[LEAD_FRAME_COUNT + 1];
  uint64_t queued_count;
  uint64_t shown_count;
} Player;

static void wait_for(Player* const player, const double music_seconds)
{
  if (player->speaker) {
    player->origin_seconds = speaker_origin_seconds(player->speaker);
  } else if (clock_now() - (player->origin_seconds + music_seconds) > most_lateness_seconds) {
    player->origin_seconds = clock_now() - music_seconds;
  }
  stop_wait(-1, player->origin_seconds + music_seconds);
}

static void show_oldest_frame(Player* const player)
{
  const TimedFrame* const oldest = &player->queue[player->shown_count++ % (LEAD_FRAME_COUNT + 1)];
  const ChordlightFrame* const frame = &oldest->frame;
  const double music_seconds = oldest->music_seconds;
  if (player->fast) {
    show_push(player->show, &player->origin, frame);
    show_advance(player->show, music_seconds - player->shown_seconds);
  } else {
    wait_for(player, music_seconds);
    show_push(player->show, &player->origin, frame);
    show_present(player->show);
  }
  player->shown_seconds = music_seconds;
}

static void show_all_but(Player* const player, const uint64_t frame_count)
{
  while (player->queued_count - player->shown_count > frame_count) {
    show_oldest_frame(player);
  }
}

static double music_seconds_at(const Player* const player, const uint64_t position)
{
  return player->hosted_seconds + (double)position / player->hosted.rate_hz;
}

static void take_frame(void* const context, const ChordlightFrame* const frame)
{
  Player* const player = context;
  TimedFrame* const newest = &player->queue[player->queued_count++ % (LEAD_FRAME_COUNT + 1)];
  *newest = (TimedFrame){*frame, music_seconds_at(player, frame->position)};
  // A restarted plugin counts from the start, and the show would drop its frames as overtaken.
  newest->frame.sequence = (uint32_t)player->queued_count;
  show_all_but(player, player->speaker ? LEAD_FRAME_COUNT : 0);
}

static bool read_block(const Player* const player, AudioBlock* const block, Error* const error)
{
  const Track* const track = player->track;
  if (!track->read(track->context, block, error)) {
    return false;
  }
  if (block->count || !player->loop) {
    return true;
  }
  return track->rewind(track->context, error) && track->read(track->context, block, error);
}

/// Starts the plugin anew when a song differs from the last in its rate or its channels.
static bool follow_format(Player* const player, Error* const error)
{
  const AudioInfo* const info = &player->track->info;
  if (info->rate_hz == player->hosted.rate_hz && info->stereo == player->hosted.stereo) {
    return true;
  }
  if (player->hosted_count) {
    player->hosted_seconds = music_seconds_at(player, player->hosted_count);
  }
  player->hosted = *info;
  player->hosted_count = 0;
  return host_start(player->host, info->rate_hz, info->stereo, error);
}

static void sound_block(Player* const player, const AudioBlock* const block)
{
  if (player->speaker && !speaker_write(player->speaker, block, player->hosted.rate_hz)) {
    log_line("lost the sound device; going on without sound");
    speaker_close(player->speaker);
    player->speaker = NULL;
  }
}

static double samples_left(const Player* const player)
{
  const double seconds = player->duration_seconds - music_seconds_at(player, player->hosted_count);
  return fmax(round(seconds * player->hosted.rate_hz), 0);
}

static bool feed(void* const context, Show* const show, Error* const error)
{
  Player* const player = context;
  player->show = show;
  bool ok = true;
  while (samples_left(player) > 0 && !stop_requested()) {
    AudioBlock block;
    ok = read_block(player, &block, error) && follow_format(player, error);
    if (!ok || !block.count) {
      break;
    }
    block.count = (size_t)fmin((double)block.count, samples_left(player));
    player->hosted_count += block.count;
    sound_block(player, &block);
    host_run(player->host, block.left, block.right, block.count, take_frame, player);
  }
  show_all_but(player, 0);
  return ok;
}

static bool open_speaker(Player* const player, const Arguments* const arguments, Error* const error)
{
  if (player->fast || arguments_have(arguments, &mute_flag)) {
    arguments_warn_overridden(arguments, &speaker_flag, player->fast ? &fast_flag : &mute_flag);
    return true;
  }
  const char* const device = arguments_value(arguments, &speaker_flag);
  Error cause;
  player->speaker = speaker_open(device ? device : "default", player->track->info.rate_hz, &cause);
  if (player->speaker) {
    return true;
  }
  if (player->track->sound_is_optional && !device) {
    return true;
  }
  return error_set(error, "%s, or add --mute", cause.text);
}

bool player_duration(const Arguments* const arguments, double* const seconds, Error* const error)
{
  *seconds = INFINITY;
  return arguments_number(arguments, &duration_flag, 0, longest_duration_seconds, seconds, error);
}

bool player_run(const Track* const track, const Arguments* const arguments, Error* const error)
{
  Player player = {
      .track = track,
      .host = plugin_flags_new_host(arguments, error),
      .origin.is_hosted = true,
      .fast = arguments_have(arguments, &fast_flag),
      .loop = arguments_have(arguments, &loop_flag),
      .origin_seconds = -INFINITY,
  };
  snprintf(player.origin.name, sizeof player.origin.name, "%s", basename(track->info.name));

  const Performance performance = {feed, &player, player.host, player.fast, track->look};
  const bool ok = player.host && player_duration(arguments, &player.duration_seconds, error) &&
                  follow_format(&player, error) && open_speaker(&player, arguments, error) &&
                  performance_run(&performance, arguments, error);
  speaker_close(player.speaker);
  host_free(player.host);
  return ok;
}

bool player_feed(const Track* const track, Host* const host, Show* const show,
                 const FrameOrigin* const origin, Error* const error)
{
  Error ignored;
  Player player = {
      .track = track,
      .host = host,
      .speaker = speaker_open("default", track->info.rate_hz, &ignored),
      .origin = *origin,
      .duration_seconds = INFINITY,
      .origin_seconds = -INFINITY,
  };
  const bool ok = follow_format(&player, error) && feed(&player, show, error);
  speaker_close(player.speaker);
  return ok;
}
