test(
  'light',
  executable(
    'test_light',
    'band.c',
    'film.c',
    'test_light.c',
    dependencies: [companion_dep, hearing_dep],
  ),
  suite: 'unit',
  timeout: 300,
)
