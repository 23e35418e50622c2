companion_sources += files('clock.c', 'copy.c', 'error.c', 'log.c', 'parse.c', 'suggest.c', 'wait.c')
