companion_sources += files(
  'arguments.c',
  'help.c',
  'plugin_flags.c',
  'table.c',
)
