companion_sources += files(
  'arguments.c',
  'demo.c',
  'help.c',
  'listen.c',
  'live.c',
  'performance.c',
  'play.c',
  'player.c',
  'plugin_flags.c',
  'stop.c',
  'table.c',
  'test.c',
)
