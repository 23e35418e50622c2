test(
  'analyze_parts',
  executable('test_analyze_parts', 'test_analyze_parts.c', dependencies: [suite_dep, companion_dep]),
  suite: 'unit',
)

analyze_env = e2e_env + {
  'ASAN_OPTIONS': 'suppressions=@0@/address.supp'.format(meson.current_source_dir()),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=@0@/leaks.supp'.format(
    meson.current_source_dir(),
  ),
}
foreach name : ['analyze', 'audio_files', 'beat']
  test(
    name,
    pytest,
    args: files('test_@0@.py'.format(name)),
    depends: [chordlight_program, bundle_targets],
    env: analyze_env,
    suite: ['e2e', 'address'],
    timeout: 300,
  )
endforeach
