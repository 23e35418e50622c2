companion_sources += files(
  'controls.c',
  'light.c',
  'pace.c',
  'pattern.c',
  'show.c',
  'snapshot.c',
  'sources.c',
  'stage.c',
)
