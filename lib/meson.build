lib_include = [include_directories('include'), root_include]
lib_sources = files('chord.c', 'colour.c', 'frame.c', 'status.c')

libchordlight = shared_library(
  'chordlight',
  lib_sources,
  dependencies: m_dep,
  gnu_symbol_visibility: 'hidden',
  include_directories: lib_include,
  install: true,
  version: meson.project_version(),
)

# The plugins and the program carry their own hidden copy, so they need no library installed.
chordlight_dep = declare_dependency(
  compile_args: '-DCHORDLIGHT_STATIC',
  dependencies: m_dep,
  include_directories: lib_include,
  link_with: static_library(
    'chordlight_static',
    lib_sources,
    c_args: '-DCHORDLIGHT_STATIC',
    gnu_symbol_visibility: 'hidden',
    include_directories: lib_include,
    pic: true,
  ),
)

install_subdir('include/chordlight', install_dir: get_option('includedir'))
import('pkgconfig').generate(libchordlight, description: 'Music in, coloured notes out')
