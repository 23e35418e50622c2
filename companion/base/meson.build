companion_sources += files(
  'clock.c',
  'error.c',
  'file.c',
  'log.c',
  'parse.c',
  'spool.c',
  'suggest.c',
  'text.c',
  'utf8.c',
  'wait.c',
  'warnings.c',
)
