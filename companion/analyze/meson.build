companion_sources += files(
  'analysis.c',
  'atomic_file.c',
  'csv.c',
  'duration.c',
  'json.c',
  'line.c',
  'midi.c',
  'picture.c',
  'plot.c',
  'png.c',
  'progress.c',
  'smf.c',
  'spectrogram.c',
  'timeline.c',
)
companion_deps += dependency('cairo', required: companion_wanted)
