test(
  'display',
  executable('test_display', 'test_display.c', display_sources, dependencies: suite_dep),
  suite: 'unit',
)

if have_window
  test(
    'window_controls',
    executable(
      'test_controls',
      'test_controls.c',
      '../../plugin/window/controls.c',
      '../../plugin/window/news.c',
      '../../plugin/window/typing.c',
      dependencies: [wire_dep, suite_dep],
    ),
    suite: 'unit',
  )
  test(
    'window',
    pytest,
    args: files('test_window.py'),
    depends: [bundle_targets, have_companion ? chordlight_program : []],
    env: e2e_env,
    suite: 'e2e',
    timeout: 300,
  )
endif
