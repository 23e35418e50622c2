companion_sources += files(
  'lamp.c',
  'patch.c',
)
