port_sources = files('port_table.c', 'ports.c')
wire_sources = port_sources + files('frame_osc.c', 'frame_values.c', 'midi_keys.c', 'status_osc.c')
lv2_headers_dep = dependency('lv2', version: '>= 1.16.0', required: false)
if lv2_headers_dep.found()
  wire_sources += files('frame_atom.c', 'status_atom.c')
endif

wire_dep = declare_dependency(
  dependencies: [chordlight_dep, lv2_headers_dep],
  link_with: static_library(
    'wire',
    wire_sources,
    dependencies: [chordlight_dep, lv2_headers_dep],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
)
