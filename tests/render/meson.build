if pytest.found() and bundle_targets.length() > 0
  test(
    'render',
    pytest,
    args: files('test_render.py'),
    depends: [chordlight_program, bundle_targets],
    env: analyze_env,
    suite: ['e2e', 'address'],
    timeout: 300,
  )
endif
