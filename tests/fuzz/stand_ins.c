// SPDX-License-Identifier: ISC

// The linker puts these in place of all through which an input could reach a file, a device, a
// program or the network.

#include "companion/audio/ffmpeg.h"
#include "companion/audio/sound_device.h"
#include "companion/base/file.h"
#include "companion/control/terminal.h"
#include "companion/discover/discover.h"
#include "companion/rig/map/map.h"
#include "companion/show/show.h"

#include <string.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(discover) __wrap_discover;
__typeof__(ffmpeg_start) __wrap_ffmpeg_start;
__typeof__(file_read) __wrap_file_read;
__typeof__(file_write_atomically) __wrap_file_write_atomically;
__typeof__(file_write_if_unchanged) __wrap_file_write_if_unchanged;
__typeof__(show_replace_rig) __wrap_show_replace_rig;
__typeof__(sound_device_list_inputs) __wrap_sound_device_list_inputs;
__typeof__(terminal_check_free) __wrap_terminal_check_free;

void __wrap_discover(const double seconds, Discovery* const discovery)
{
  (void)seconds;
  memset(discovery, 0, sizeof *discovery);
}

bool __wrap_ffmpeg_start(Ffmpeg* const ffmpeg, const int input, Error* const error)
{
  (void)ffmpeg, (void)input;
  return error_set(error, "no program is run here");
}

/// Any path in a rig leads to this one definition, or to one map.
char* __wrap_file_read(const char* const path, const size_t max_size, size_t* const size,
                       Error* const error)
{
  (void)path, (void)error;
  static const char map[] = "{\"width\": 3, \"map\": [0, -1, 1, 5, 4, 3]}";
  static const char definition[] =
      "<FixtureDefinition><Channel Name='R' Preset='IntensityRed'/>"
      "<Channel Name='G' Preset='IntensityGreen'/><Channel Name='B' Preset='IntensityBlue'/>"
      "<Mode Name='3'><Channel Number='0'>R</Channel><Channel Number='1'>G</Channel>"
      "<Channel Number='2'>B</Channel></Mode></FixtureDefinition>";
  const char* const text = max_size == MAP_MAX_FILE_BYTES ? map : definition;
  *size = strlen(text);
  return strdup(text);
}

bool __wrap_file_write_atomically(const char* const path, const char* const bytes,
                                  const size_t size, const char* const model, Error* const error)
{
  (void)bytes, (void)size, (void)model;
  return error_set(error, "%s: nothing is saved here", path);
}

/// It claims success, so that an edit runs to its end.
bool __wrap_file_write_if_unchanged(const char* const path, const char* const bytes,
                                    const size_t size, const char* const old_bytes,
                                    const size_t old_size, Error* const error)
{
  (void)path, (void)bytes, (void)size, (void)old_bytes, (void)old_size, (void)error;
  return true;
}

bool __wrap_show_replace_rig(Show* const show, Rig* const rig, Error* const error)
{
  (void)show, (void)error;
  rig_free(rig);
  return true;
}

void __wrap_sound_device_list_inputs(const SoundDeviceVisitor visit, void* const context)
{
  visit(context, &(SoundInput){"pulse:mixer", "<b>\xFF\n", 4});
}

bool __wrap_terminal_check_free(const char* const path, Error* const error)
{
  (void)path, (void)error;
  return true;
}
// NOLINTEND(bugprone-reserved-identifier)
