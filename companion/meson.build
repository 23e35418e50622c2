# Each folder adds its sources, and the libraries that they need.
companion_sources = []
companion_deps = [chordlight_dep, thread_dep]
companion_wanted = get_option('companion')

subdir('base')
subdir('source')
subdir('look')
subdir('rig')
subdir('output')
subdir('discover')
subdir('show')
subdir('analyze')
subdir('command')

have_companion = not companion_wanted.disabled()
foreach dep : companion_deps
  have_companion = have_companion and dep.found()
endforeach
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
