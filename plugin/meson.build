lv2_dep = dependency('lv2', version: '>= 1.16.0', required: get_option('lv2'))

# The port table and the frame formats, which the window and the companion share with the plugins.
port_sources = files('port_table.c', 'ports.c')
format_sources = port_sources + files('frame_osc.c', 'frame_values.c')
lv2_headers_dep = dependency('lv2', version: '>= 1.16.0', required: false)
if lv2_headers_dep.found()
  format_sources += files('frame_atom.c')
endif

plugin_formats_dep = declare_dependency(
  dependencies: [chordlight_dep, lv2_headers_dep],
  link_with: static_library(
    'formats',
    format_sources,
    dependencies: [chordlight_dep, lv2_headers_dep],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
)

# Holds chordlight.lv2, so it serves as LV2_PATH for a build that is not installed.
lv2_build_path = meson.project_build_root() / 'lv2'
bundle_install_dir = get_option('libdir') / 'lv2' / 'chordlight.lv2'
