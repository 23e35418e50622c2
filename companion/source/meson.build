companion_sources += files(
  'audio_file.c',
  'audio_input.c',
  'bundle.c',
  'bundle_path.c',
  'capture.c',
  'demo_song.c',
  'downmix.c',
  'host.c',
  'mp3.c',
  'receiver.c',
  'sample_ring.c',
  'sound_device.c',
  'speaker.c',
  'synth.c',
)

companion_deps += [
  cc.find_library('cubeb', has_headers: 'cubeb/cubeb.h', required: companion_wanted),
  dependency('lilv-0', required: companion_wanted),
  dependency('sndfile', required: companion_wanted),
  plugin_formats_dep,
]

folders = configuration_data()
folders.set_quoted('INSTALLED_BUNDLE', get_option('prefix') / bundle_install_dir)
folders.set_quoted('INSTALLED_PROGRAMS', get_option('prefix') / get_option('bindir'))
configure_file(output: 'folders.h', configuration: folders)
