test(
  'analyze_parts',
  executable('test_analyze_parts', 'test_analyze_parts.c', dependencies: [suite_dep, companion_dep]),
  suite: 'unit',
)

foreach name : ['analyze', 'audio_files']
  test(name, pytest, args: files('test_@0@.py'.format(name)), env: e2e_env, suite: 'e2e', timeout: 300)
endforeach
