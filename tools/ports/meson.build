# Runs during the build, so in a cross build it is made for the building machine.
add_languages('c', native: true)
describe = executable(
  'describe',
  files('ladspa.c', 'main.c', 'manual.c', 'turtle.c') + port_sources,
  dependencies: meson.get_compiler('c', native: true).find_library('m', required: false),
  include_directories: lib_include,
  native: true,
)
