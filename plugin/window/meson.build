window_deps = [
  dependency('cairo', required: get_option('window')),
  dependency('x11', required: get_option('window')),
]

window_lacks = []
foreach name, dep : {'lv2': lv2_dep, 'cairo': window_deps[0], 'x11': window_deps[1]}
  window_lacks += dep.found() ? [] : name
endforeach

have_window = window_lacks.length() == 0
if not have_window
  subdir_done()
endif

window_library = shared_module(
  'chordlight_window',
  'asker.c',
  'beat.c',
  'controls.c',
  'ink.c',
  'news.c',
  'panel.c',
  'scenes.c',
  'typing.c',
  'wheel.c',
  'window.c',
  'x11.c',
  dependencies: [wire_dep, window_deps],
  gnu_symbol_visibility: 'hidden',
  # Cairo and fontconfig keep caches that they lose, or trip over, when they are unloaded.
  link_args: cc.get_supported_link_arguments('-Wl,-z,nodelete'),
  name_prefix: '',
)
