project(
  'chordlight',
  'c',
  version: '1.1.0',
  license: 'ISC',
  meson_version: '>= 0.61.0',
  default_options: ['buildtype=release', 'c_std=c11', 'warning_level=2'],
)

release_date = '2026-12-25'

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
subdir('wire')
subdir('tools/ports')
subdir('plugin')
if have_lv2
  subdir('ttl')
endif
subdir('companion')
subdir('share')
subdir('tools')

# Seeded music, for tests and benchmarks alike.
music_dep = declare_dependency(
  dependencies: m_dep,
  link_with: static_library(
    'music',
    'tests/support/groove.c',
    'tests/support/music.c',
    build_by_default: false,
    include_directories: root_include,
  ),
)

subdir('tests')
subdir('bench')
subdir('examples')
subdir('training')

# Each part: the option that asks for it, whether it is built, and what it lacks if not.
foreach name, part : {
  'LV2 plugins': ['lv2', have_lv2, ['lv2']],
  'LV2 window': ['window', have_window, window_lacks],
  'LADSPA plugins': ['ladspa', have_ladspa, ['ladspa.h']],
  'Program': ['companion', have_companion, companion_lacks],
  'Tests': ['tests', check_dep.found(), ['check']],
}
  reason = get_option(part[0]).disabled() ? 'disabled' : 'cannot find ' + ', '.join(part[2])
  summary(name, part[1] ? true : [false, reason], bool_yn: true, list_sep: ': ', section: 'Parts')
endforeach

summary(
  {
    'Prefix': get_option('prefix'),
    'LV2': get_option('prefix') / lv2_install_dir,
    'LADSPA': get_option('prefix') / ladspa_install_dir,
  },
  section: 'Folders',
)
