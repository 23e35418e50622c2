test(
  'scripts',
  pytest,
  args: files('test_check_layout.py', 'test_count_tests.py', 'test_isolate.py'),
  env: e2e_env,
  suite: 'e2e',
  timeout: 300,
)
