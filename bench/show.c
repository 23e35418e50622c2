// SPDX-License-Identifier: ISC

// Measures the whole of `chordlight listen`, from OSC frames to DDP packets on loopback: its cost
// against the number of pixels and in groups, and its delay beside that of a process that only
// passes a packet on. usage: bench_show PATH_OF_CHORDLIGHT

#include "bench/require.h"
#include "bench/timer.h"
#include "companion/audio/demo_song.h"
#include "companion/base/clock.h"
#include "wire/frame_osc.h"

#include <chordlight/analyser.h>

#include <arpa/inet.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  SONG_FRAME_COUNT = 3840,
  BAND_START_FRAME = 1440, ///< From here on, the whole band plays.
  FRAME_COUNT = 1200,
  PANEL_COUNT = 20,
  PANEL_WIDTH = 100,
  PANEL_HEIGHT = 50,
  PANELS_ACROSS = 5,
  DDP_PUSH = 1
};

// The analyser's rate, and one so low that every frame becomes a picture.
static const double full_fps = 120;
static const double slow_fps = 50;

/// A socket on loopback.
typedef struct {
  int descriptor;
  struct sockaddr_in address;
} Endpoint;

/// A process that takes frames at `input` and sends pictures to `output`.
typedef struct {
  pid_t pid;
  Endpoint input;
  Endpoint output;
  uint32_t sequence;
} Subject;

static ChordlightFrame frames[SONG_FRAME_COUNT];

static void make_frames(void)
{
  static DemoSong song;
  ChordlightAnalyser* analyser = NULL;
  require(!chordlight_analyser_new(SYNTH_RATE_HZ, &analyser), "make an analyser");
  for (size_t count = 0; count < SONG_FRAME_COUNT;) {
    const AudioBlock block = demo_song_read(&song);
    require(block.count, "play the whole demo");
    for (size_t i = 0; i < block.count;) {
      const ChordlightFrame* frame = NULL;
      i += chordlight_analyser_feed(analyser, block.left + i, block.right + i, block.count - i,
                                    &frame);
      if (frame && count < SONG_FRAME_COUNT) {
        frames[count++] = *frame;
      }
    }
  }
  chordlight_analyser_free(analyser);
}

static Endpoint open_endpoint(void)
{
  Endpoint end = {socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0),
                  {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}}};
  socklen_t size = sizeof end.address;
  const int buffer_bytes = 1 << 22;
  setsockopt(end.descriptor, SOL_SOCKET, SO_RCVBUF, &buffer_bytes, sizeof buffer_bytes);
  require(!bind(end.descriptor, (struct sockaddr*)&end.address, size) &&
              !getsockname(end.descriptor, (struct sockaddr*)&end.address, &size),
          "bind a socket");
  return end;
}

/// Waits for the last packet of a picture, and returns whether one came in time.
static bool await_picture(const Subject* const subject, const double until_seconds)
{
  for (;;) {
    struct pollfd watched = {subject->output.descriptor, POLLIN, 0};
    const struct timespec timeout = clock_timespec(fmax(until_seconds - clock_now(), 0));
    uint8_t flags = 0;
    if (ppoll(&watched, 1, &timeout, NULL) <= 0) {
      return false;
    }
    if (recv(watched.fd, &flags, 1, 0) == 1 && (flags & DDP_PUSH)) {
      return true;
    }
  }
}

/// Runs `listen` with one more flag, and takes `output` for where its pictures arrive.
static Subject start_with(const char* const program, const Endpoint output, const char* const flag,
                          const char* const value)
{
  Subject subject = {.input = open_endpoint(), .output = output};
  close(subject.input.descriptor);
  char port[16];
  snprintf(port, sizeof port, "%u", ntohs(subject.input.address.sin_port));
  subject.pid = fork();
  require(subject.pid >= 0, "fork");
  if (!subject.pid) {
    require(freopen("/dev/null", "w", stderr), "open /dev/null");
    execl(program, program, "listen", "--port", port, flag, value, NULL);
    _exit(EXIT_FAILURE);
  }
  require(await_picture(&subject, clock_now() + 10), "get a first picture");
  return subject;
}

static Subject start_listener(const char* const program, const unsigned pixel_count)
{
  const Endpoint output = open_endpoint();
  char target[64];
  snprintf(target, sizeof target, "ddp://127.0.0.1:%u?pixels=%u", ntohs(output.address.sin_port),
           pixel_count);
  Subject subject = start_with(program, output, "--to", target);
  subject.sequence = BAND_START_FRAME;
  return subject;
}

static Subject start_bare_relay(void)
{
  Subject subject = {.input = open_endpoint(), .output = open_endpoint()};
  subject.pid = fork();
  require(subject.pid >= 0, "fork");
  while (!subject.pid) {
    uint8_t packet[FRAME_OSC_SIZE];
    recv(subject.input.descriptor, packet, sizeof packet, 0);
    packet[0] = DDP_PUSH;
    sendto(subject.input.descriptor, packet, sizeof packet, 0,
           (struct sockaddr*)&subject.output.address, sizeof subject.output.address);
  }
  close(subject.input.descriptor);
  return subject;
}

static void stop(const Subject* const subject)
{
  kill(subject->pid, SIGTERM);
  waitpid(subject->pid, NULL, 0);
  close(subject->output.descriptor);
}

static void send_frame(Subject* const subject)
{
  FrameMessage message = {.token = 1, .frame = frames[subject->sequence % SONG_FRAME_COUNT]};
  message.frame.source_id = 1;
  message.frame.sequence = ++subject->sequence;
  uint8_t packet[FRAME_OSC_SIZE];
  frame_osc_encode(&message, packet);
  sendto(subject->output.descriptor, packet, sizeof packet, 0,
         (struct sockaddr*)&subject->input.address, sizeof subject->input.address);
}

static double process_cpu_seconds(const pid_t pid)
{
  clockid_t clock = 0;
  require(!clock_getcpuclockid(pid, &clock), "read the CPU time");
  return seconds_on(clock);
}

static double peak_megabytes(const pid_t pid)
{
  char line[256];
  snprintf(line, sizeof line, "/proc/%d/status", pid);
  FILE* const status = fopen(line, "r");
  require(status, "read the process's status");
  double kibibytes = 0;
  while (fgets(line, sizeof line, status)) {
    sscanf(line, "VmHWM: %lf", &kibibytes);
  }
  fclose(status);
  return kibibytes * 1024 / 1e6;
}

typedef struct {
  double pictures_per_second;
  double core_share;
  double worst_core_share; ///< Of any second.
  double megabytes;
} Cost;

/// Plays frames to a subject at the analyser's rate, and stops it.
static Cost play(Subject subject, const int frame_count)
{
  const double start_seconds = clock_now();
  const double start_used_seconds = process_cpu_seconds(subject.pid);
  double used_seconds = start_used_seconds;
  double worst_seconds = 0;
  double picture_count = 0;
  for (int i = 1; i <= frame_count; ++i) {
    send_frame(&subject);
    while (await_picture(&subject, start_seconds + i / full_fps)) {
      ++picture_count;
    }
    if (i % (int)full_fps == 0) {
      const double before_seconds = used_seconds;
      used_seconds = process_cpu_seconds(subject.pid);
      worst_seconds = fmax(worst_seconds, used_seconds - before_seconds);
    }
  }
  const double seconds = clock_now() - start_seconds;
  const Cost cost = {picture_count / seconds, (used_seconds - start_used_seconds) / seconds,
                     worst_seconds, peak_megabytes(subject.pid)};
  stop(&subject);
  return cost;
}

static void measure_cost(const char* const program, const unsigned pixel_count)
{
  const Cost cost = play(start_listener(program, pixel_count), FRAME_COUNT);
  printf("%7u %11.1f %12.1f%% %19.1f %8.1f\n", pixel_count, cost.pictures_per_second,
         100 * cost.core_share, 1e9 * cost.core_share / cost.pictures_per_second / pixel_count,
         cost.megabytes);
}

// Each of these writes the groups of a rig, and its fixtures "0" and up for the outputs so named.

static void write_members(FILE* const rig, const char* const prefix, const int first, const int end)
{
  for (int i = first; i < end; ++i) {
    fprintf(rig, "%s%s%d", i == first ? "fixtures = " : ", ", prefix, i);
  }
  fputc('\n', rig);
}

static void write_line(FILE* const rig)
{
  for (int i = 0; i < PANEL_COUNT; ++i) {
    fprintf(rig, "[strip %d]\nto = %d\npixels = %d\n", i, i, PANEL_WIDTH * PANEL_HEIGHT);
  }
  fputs("[group line]\n", rig);
  write_members(rig, "", 0, PANEL_COUNT);
}

static void write_wall(FILE* const rig)
{
  for (int i = 0; i < PANEL_COUNT; ++i) {
    fprintf(rig, "[matrix %d]\nto = %d\nwidth = %d\nheight = %d\nserpentine = yes\n", i, i,
            PANEL_WIDTH, PANEL_HEIGHT);
  }
  for (int row = 0; row < PANEL_COUNT / PANELS_ACROSS; ++row) {
    fprintf(rig, "[group row %d]\n", row);
    write_members(rig, "", row * PANELS_ACROSS, (row + 1) * PANELS_ACROSS);
  }
  fputs("[group wall]\narrange = rows\n", rig);
  write_members(rig, "row ", 0, PANEL_COUNT / PANELS_ACROSS);
}

static void write_columns(FILE* const rig)
{
  const int each = 20;
  for (int i = 0; i < PANEL_COUNT * each; ++i) {
    fprintf(rig, "[strip %d]\nto = %d\npixels = %d\n", i, i / each,
            PANEL_WIDTH * PANEL_HEIGHT / each);
  }
  fputs("[group curtain]\narrange = columns\nmirror = yes\n", rig);
  write_members(rig, "", 0, PANEL_COUNT * each);
}

static void measure_groups(const char* const program, const char* const name,
                           void (*const write_fixtures)(FILE*))
{
  char path[] = "/tmp/chordlight-bench-XXXXXX";
  FILE* const rig = fdopen(mkstemp(path), "w");
  require(rig, "write a rig");
  fputs("[rig]\nlook = auto\n", rig);
  Endpoint outputs[PANEL_COUNT];
  for (int i = 0; i < PANEL_COUNT; ++i) {
    outputs[i] = open_endpoint();
    fprintf(rig, "[output %d]\nto = ddp://127.0.0.1:%u\n", i, ntohs(outputs[i].address.sin_port));
  }
  write_fixtures(rig);
  fclose(rig);

  const Cost cost = play(start_with(program, outputs[0], "--rig", path), SONG_FRAME_COUNT);
  printf("%-24s %11.1f %11.1f%% %13.1f%% %8.1f\n", name, cost.pictures_per_second,
         100 * cost.core_share, 100 * cost.worst_core_share, cost.megabytes);
  unlink(path);
  for (int i = 1; i < PANEL_COUNT; ++i) {
    close(outputs[i].descriptor);
  }
}

static double time_one_frame(Subject* const subject, const double at_seconds)
{
  while (await_picture(subject, at_seconds)) {
  }
  const double sent_seconds = clock_now();
  send_frame(subject);
  require(await_picture(subject, sent_seconds + 10), "get a picture");
  return clock_now() - sent_seconds;
}

static int compare(const void* const a, const void* const b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static void print_delays(const char* const name, double* const seconds)
{
  qsort(seconds, FRAME_COUNT, sizeof(double), compare);
  printf("%-22s %9.3f %9.3f\n", name, 1e3 * seconds[FRAME_COUNT / 2],
         1e3 * seconds[FRAME_COUNT * 99 / 100]);
}

static void measure_delay(const char* const program)
{
  static double listener_seconds[FRAME_COUNT];
  static double relay_seconds[FRAME_COUNT];
  Subject listener = start_listener(program, 1000);
  Subject relay = start_bare_relay();
  for (int i = 0; i < FRAME_COUNT; ++i) {
    const double now_seconds = clock_now();
    relay_seconds[i] = time_one_frame(&relay, now_seconds + 0.5 / slow_fps);
    listener_seconds[i] = time_one_frame(&listener, now_seconds + 1 / slow_fps);
  }
  stop(&relay);
  stop(&listener);
  printf("\n%-22s %9s %9s\n", "frame to last packet", "median ms", "99% ms");
  print_delays("listen, 1000 pixels", listener_seconds);
  print_delays("a bare relay", relay_seconds);
}

int main(const int argc, char** const argv)
{
  if (argc != 2) {
    fputs("usage: bench_show PATH_OF_CHORDLIGHT\n", stderr);
    return EXIT_FAILURE;
  }
  make_frames();
  puts(" pixels  pictures/s  of one core  ns a pixel a picture  peak MB");
  measure_cost(argv[1], 10000);
  measure_cost(argv[1], 30000);
  measure_cost(argv[1], 100000);
  printf("\n%-24s %11s %12s %14s %8s\n", "100,000 pixels in groups", "pictures/s", "of one core",
         "worst second", "peak MB");
  measure_groups(argv[1], "a line", write_line);
  measure_groups(argv[1], "a wall", write_wall);
  measure_groups(argv[1], "columns, mirrored", write_columns);
  measure_delay(argv[1]);
  return EXIT_SUCCESS;
}
