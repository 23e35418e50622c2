companion_sources += files(
  'controls.c',
  'flashes.c',
  'light.c',
  'pace.c',
  'pattern.c',
  'region.c',
  'release.c',
  'show.c',
  'snapshot.c',
  'sources.c',
  'stage.c',
  'tile.c',
)
