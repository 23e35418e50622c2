companion_sources += files(
  'analysis.c',
  'csv.c',
  'draft.c',
  'duration.c',
  'json.c',
  'line.c',
  'midi.c',
  'picture.c',
  'plot.c',
  'png.c',
  'progress.c',
  'spectrogram.c',
  'timeline.c',
)
companion_deps += dependency('cairo', required: companion_wanted)
