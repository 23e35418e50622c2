companion_sources += files(
  'controls.c',
  'light.c',
  'mixer.c',
  'pace.c',
  'pattern.c',
  'show.c',
  'snapshot.c',
  'sources.c',
  'stage.c',
)
