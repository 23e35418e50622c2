lv2_library = shared_module(
  'chordlight',
  files('cv.c', 'events.c', 'inbox.c', 'inline_display.c', 'lv2.c', 'midi.c', 'midi_clock.c'),
  files('position.c'),
  display_sources,
  dependencies: [engine_dep, lv2_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: bundle_install_dir,
  name_prefix: '',
)
