triple_buffer_source = files('triple_buffer.c')
lv2_library = shared_module(
  'chordlight',
  files('cv.c', 'events.c', 'inline_display.c', 'lv2.c', 'midi.c', 'midi_clock.c', 'position.c'),
  display_sources,
  triple_buffer_source,
  dependencies: [engine_dep, lv2_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: bundle_install_dir,
  name_prefix: '',
)
