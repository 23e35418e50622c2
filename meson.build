project(
  'chordlight',
  'c',
  version: '1.0.0',
  license: 'ISC',
  meson_version: '>= 0.61.0',
  default_options: ['buildtype=release', 'c_std=c11', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DCHORDLIGHT_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-fno-math-errno',
    '-fno-trapping-math', # Lets loops that clamp become vector code. No result changes.
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
  ),
  language: 'c',
)

m_dep = cc.find_library('m', required: false)
thread_dep = dependency('threads')

# Sources include each other by their path from here: "companion/base/error.h".
root_include = include_directories('.')

subdir('lib')
subdir('plugin')
if have_lv2
  subdir('ttl')
endif
subdir('companion')

# Seeded music, for tests and benchmarks alike.
music_dep = declare_dependency(
  dependencies: m_dep,
  link_with: static_library(
    'music',
    'tests/support/music.c',
    build_by_default: false,
    include_directories: root_include,
  ),
)

subdir('tests')
subdir('bench')
subdir('examples')
subdir('docs/gallery')
subdir('training')
