window_deps = [
  dependency('cairo', required: get_option('window')),
  dependency('x11', required: get_option('window')),
]
have_window = lv2_dep.found() and window_deps[0].found() and window_deps[1].found()
if not have_window
  subdir_done()
endif

window_library = shared_module(
  'chordlight_window',
  'controls.c',
  'ink.c',
  'panel.c',
  'wheel.c',
  'window.c',
  'x11.c',
  dependencies: [plugin_formats_dep, window_deps],
  gnu_symbol_visibility: 'hidden',
  # Cairo and fontconfig keep caches that they lose, or trip over, when they are unloaded.
  link_args: cc.get_supported_link_arguments('-Wl,-z,nodelete'),
  name_prefix: '',
)
