test(
  'look',
  executable(
    'test_look',
    '../../tools/gallery/take.c',
    'fixtures.c',
    'test_limiter.c',
    'test_looks.c',
    'test_preview.c',
    'test_style.c',
    dependencies: [companion_dep, suite_dep],
  ),
  suite: 'unit',
  timeout: 300,
)
