companion_sources += files('clock.c', 'error.c', 'log.c', 'parse.c', 'suggest.c')
