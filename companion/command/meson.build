companion_sources += files(
  'arguments.c',
  'help.c',
  'table.c',
)
