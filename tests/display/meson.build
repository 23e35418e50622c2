test(
  'display',
  executable('test_display', 'test_display.c', display_sources, dependencies: suite_dep),
  suite: 'unit',
)
