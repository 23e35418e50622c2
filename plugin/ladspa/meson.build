ladspa_library = shared_module(
  'chordlight',
  'ladspa.c',
  custom_target(output: 'ladspa_ports.h', command: [describe, 'ladspa'], capture: true),
  dependencies: engine_dep,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: get_option('libdir') / 'ladspa',
  name_prefix: '',
)
