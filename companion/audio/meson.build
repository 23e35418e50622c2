companion_sources += files(
  'audio_file.c',
  'audio_input.c',
  'capture/capture.c',
  'capture/cubeb.c',
  'capture/driver.c',
  'capture/fifo.c',
  'capture/pulse.c',
  'container.c',
  'demo_song.c',
  'device_name.c',
  'downmix.c',
  'ffmpeg.c',
  'mp3.c',
  'playlist/locate.c',
  'playlist/m3u.c',
  'playlist/playlist.c',
  'sample_ring.c',
  'sound_device.c',
  'speaker.c',
  'synth.c',
)

companion_deps += [
  cc.find_library('cubeb', has_headers: 'cubeb/cubeb.h', required: companion_wanted),
  dependency('libpulse', required: companion_wanted),
  dependency('sndfile', required: companion_wanted),
  dependency('speexdsp', required: companion_wanted),
]
