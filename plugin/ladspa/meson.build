ladspa_library = shared_module(
  'chordlight',
  'ladspa.c',
  custom_target(output: 'ladspa_ports.h', command: [describe, 'ladspa'], capture: true),
  dependencies: engine_dep,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: ladspa_install_dir,
  name_prefix: '',
)
