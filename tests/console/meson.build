test(
  'console',
  executable('test_console', 'test_console.c', dependencies: [suite_dep, companion_dep]),
  suite: ['unit', 'thread'],
  timeout: 300,
)

test(
  'bindings',
  executable('test_bindings', 'test_bindings.c', dependencies: [suite_dep, companion_dep]),
  suite: 'unit',
  timeout: 300,
  workdir: meson.current_source_dir(),
)

if pytest.found() and bundle_targets.length() > 0
  foreach name, scripts : {
    'remote': files('test_http.py', 'test_osc.py', 'test_saving.py'),
    'editing': files('test_editing.py', 'test_random_edits.py'),
    'desk': files('test_desk.py', 'test_phone.py', 'test_state.py'),
    'page': files('test_page.py'),
    'page_editing': files('test_page_editing.py'),
    'page_desk': files('test_page_desk.py'),
  }
    test(
      name,
      pytest,
      args: scripts,
      depends: [chordlight_program, bundle_targets],
      env: e2e_env,
      suite: name.startswith('page') ? 'e2e' : ['e2e', 'address', 'thread'],
      priority: name.startswith('page') ? 1 : 0, # The longest start first.
      timeout: 600,
    )
  endforeach
endif
