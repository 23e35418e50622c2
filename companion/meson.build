# Each folder adds its sources, and the libraries that they need.
companion_sources = []
companion_deps = [wire_dep, thread_dep]
companion_wanted = get_option('companion')

subdir('base')
subdir('audio')
subdir('host')
subdir('look')
subdir('output')
subdir('preview')
subdir('rig')
subdir('patch')
subdir('show')
subdir('discover')
subdir('control')
subdir('desk')
subdir('console')
subdir('analyze')
subdir('render')
subdir('command')

companion_lacks = []
foreach dep : companion_deps
  if not dep.found()
    # Meson cannot name a bare library, and cubeb is the only one.
    name = dep.type_name() == 'library' ? 'cubeb' : dep.name()
    companion_lacks += name in companion_lacks ? [] : name
  endif
endforeach

have_companion = not companion_wanted.disabled() and companion_lacks.length() == 0
if not have_companion
  subdir_done()
endif

companion_dep = declare_dependency(
  dependencies: companion_deps,
  link_with: static_library('companion', companion_sources, dependencies: companion_deps),
)

chordlight_program = executable(
  'chordlight',
  'command/main.c',
  dependencies: companion_dep,
  install: true,
)
