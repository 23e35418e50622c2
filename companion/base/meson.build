companion_sources += files(
  'clock.c',
  'error.c',
  'file.c',
  'log.c',
  'parse.c',
  'spool.c',
  'suggest.c',
  'text.c',
  'wait.c',
  'warnings.c',
)
