companion_sources += files(
  'preview.c',
)
