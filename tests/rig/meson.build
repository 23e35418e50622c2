test(
  'rig',
  executable(
    'test_rig',
    'main.c',
    'test_definition.c',
    'test_file.c',
    'test_patch.c',
    'test_save.c',
    dependencies: [suite_dep, companion_dep],
  ),
  suite: 'unit',
  timeout: 300,
)

test(
  'check',
  pytest,
  args: files('test_check.py'),
  depends: chordlight_program,
  env: e2e_env,
  suite: 'e2e',
  timeout: 300,
)
