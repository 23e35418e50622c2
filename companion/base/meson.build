companion_sources += files(
  'clock.c',
  'error.c',
  'file.c',
  'log.c',
  'parse.c',
  'suggest.c',
  'text.c',
  'wait.c',
  'warnings.c',
)
