companion_sources += files(
  'canvas.c',
  'limiter.c',
  'linear.c',
  'look.c',
  'music.c',
  'preview.c',
  'table.c',
)
