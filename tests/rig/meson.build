test(
  'rig',
  executable(
    'test_rig',
    'lamp_trial.c',
    'main.c',
    'test_axes.c',
    'test_definition.c',
    'test_doubts.c',
    'test_file.c',
    'test_gdtf.c',
    'test_groups.c',
    'test_lamps.c',
    'test_map.c',
    'test_patch.c',
    'test_save.c',
    'test_scenes.c',
    'test_style.c',
    'test_wheels.c',
    dependencies: [suite_dep, companion_dep],
  ),
  suite: 'unit',
  timeout: 300,
)

if pytest.found() and bundle_targets.length() > 0
  test(
    'check',
    pytest,
    args: files('test_check.py'),
    depends: [chordlight_program, bundle_targets],
    env: e2e_env,
    suite: ['e2e', 'address'],
    timeout: 300,
  )
endif
