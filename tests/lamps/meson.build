test(
  'lamps',
  pytest,
  args: files('test_lamps.py'),
  depends: chordlight_program,
  env: e2e_env,
  suite: ['e2e', 'address'],
  timeout: 300,
)
