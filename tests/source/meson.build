if bundle_targets.length() == 0
  subdir_done()
endif

test(
  'source',
  executable('test_source', 'test_source.c', dependencies: [suite_dep, companion_dep]),
  depends: bundle_targets,
  env: {'LV2_PATH': lv2_build_path},
  suite: 'unit',
  timeout: 300,
)

if pytest.found()
  foreach name : ['listen', 'sound']
    test(
      name,
      pytest,
      args: files('test_@0@.py'.format(name)),
      depends: [chordlight_program, bundle_targets],
      env: e2e_env,
      suite: 'e2e',
      timeout: 300,
    )
  endforeach
endif
