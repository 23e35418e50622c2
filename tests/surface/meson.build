test(
  'saved_rig',
  executable('test_saved_rig', 'test_saved_rig.c', dependencies: [companion_dep, suite_dep]),
  suite: 'unit',
  timeout: 300,
  workdir: meson.current_source_dir(),
)

if have_lv2
  test(
    'surface',
    pytest,
    args: files('test_surface.py'),
    depends: [
      executable('list_tables', 'list_tables.c', dependencies: companion_dep),
      bundle_targets,
      chordlight_program,
      libchordlight,
      have_ladspa ? ladspa_library : [],
    ],
    env: e2e_env,
    suite: 'e2e',
    timeout: 300,
  )
endif
