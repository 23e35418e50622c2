check_dep = dependency('check', required: get_option('tests'))
if not check_dep.found()
  subdir_done()
endif

# End-to-end tests drive real hosts and receivers from pytest.
pytest = find_program('pytest-3', 'pytest', disabler: true, required: get_option('tests'))
e2e_env = {'CHORDLIGHT_BUILD': meson.project_build_root(), 'PYTHONDONTWRITEBYTECODE': '1'}
if get_option('b_sanitize') != 'none'
  e2e_env += {'PYTEST_ADDOPTS': '-m "not unsanitized"'}
endif

add_test_setup('isolated', exe_wrapper: find_program('isolate'), is_default: true)

# Gives a test program its main(). The program defines add_tests() of "tests/support/suite.h".
suite_dep = declare_dependency(
  dependencies: [check_dep, chordlight_dep],
  link_with: static_library(
    'suite',
    'support/suite.c',
    dependencies: check_dep,
    include_directories: root_include,
  ),
)

subdir('lib')
subdir('plugin')
subdir('display')
subdir('scripts')

if have_companion
  subdir('audio')
  subdir('host')
  subdir('look')
  subdir('light')
  subdir('rig')
  subdir('lamps')
  subdir('output')
  subdir('show')
  subdir('console')
  subdir('analyze')
  subdir('render')
  subdir('fuzz')
  subdir('share')
  subdir('soak')
  subdir('surface')
endif
