if bundle_targets.length() == 0
  subdir_done()
endif

test(
  'host',
  executable('test_host', 'test_host.c', dependencies: [suite_dep, companion_dep]),
  depends: bundle_targets,
  env: {'LV2_PATH': lv2_build_path},
  suite: 'unit',
  timeout: 300,
)

test(
  'listen',
  pytest,
  args: files('test_listen.py'),
  depends: [chordlight_program, bundle_targets],
  env: e2e_env,
  suite: ['e2e', 'address', 'thread'],
  timeout: 300,
)
