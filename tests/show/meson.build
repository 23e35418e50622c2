test(
  'show',
  executable(
    'test_show',
    'parts.c',
    'test_cues.c',
    'test_movement.c',
    'test_show.c',
    'test_sources.c',
    dependencies: [suite_dep, companion_dep],
  ),
  suite: ['unit', 'thread'],
  timeout: 300,
)

test(
  'stage',
  executable(
    'test_stage',
    'parts.c',
    'rehearsal.c',
    'test_groups.c',
    'test_release.c',
    'test_stage.c',
    'test_taps.c',
    dependencies: [suite_dep, companion_dep, music_dep],
  ),
  suite: 'unit',
  timeout: 300,
)

if pytest.found() and bundle_targets.length() > 0
  test(
    'commands',
    pytest,
    args: files('test_commands.py'),
    depends: [chordlight_program, bundle_targets],
    env: e2e_env,
    suite: ['e2e', 'address', 'thread'],
    timeout: 300,
  )
endif
