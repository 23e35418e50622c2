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

# Hosts look in lib/lv2 and lib/ladspa, also where libraries go to lib/x86_64-linux-gnu.
plugins_dir = get_option('libdir').startswith('lib/') ? 'lib' : get_option('libdir')
lv2_install_dir = get_option('lv2dir') != '' ? get_option('lv2dir') : plugins_dir / 'lv2'
ladspa_install_dir = get_option('ladspadir') != '' ? get_option('ladspadir') : plugins_dir / 'ladspa'
bundle_install_dir = lv2_install_dir / 'chordlight.lv2'

# What to depend on for that bundle.
bundle_targets = []

have_lv2 = lv2_dep.found()
have_ladspa = cc.has_header('ladspa.h', required: get_option('ladspa'))

if have_lv2 or have_ladspa
  subdir('describe')
endif
subdir('display')
subdir('window')

sender_sources = files('mailbox.c', 'sender.c')
engine_dep = declare_dependency(
  dependencies: [plugin_formats_dep, thread_dep],
  link_with: static_library(
    'engine',
    files('engine.c', 'wiring.c') + sender_sources,
    dependencies: chordlight_dep,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
)

if have_lv2
  lv2_library = shared_module(
    'chordlight',
    files('cv.c', 'events.c', 'inline_display.c', 'lv2.c', 'midi.c') + display_sources,
    dependencies: [engine_dep, lv2_dep],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: bundle_install_dir,
    name_prefix: '',
  )
endif

if have_ladspa
  subdir('ladspa')
endif
