fftwf_dep = dependency('fftw3f', required: get_option('bench'))
if not fftwf_dep.found()
  subdir_done()
endif

executable('bench_fft', 'fft.c', dependencies: [chordlight_dep, fftwf_dep])

aubio_dep = dependency('aubio', required: get_option('bench'))
if have_lv2 and aubio_dep.found()
  executable(
    'bench_speed',
    files('aubio.c', 'race.c', 'runners.c', 'speed.c'),
    c_args: '-DPLUGIN_PATH="@0@"'.format(lv2_library.full_path()),
    dependencies: [wire_dep, music_dep, aubio_dep, cc.find_library('dl', required: false)],
    link_depends: lv2_library,
    link_with: static_library(
      'yardsticks',
      'yardsticks.c',
      c_args: cc.get_supported_arguments('-march=native', '-ffp-contract=fast'),
      dependencies: [chordlight_dep, fftwf_dep],
    ),
  )
endif

if have_companion
  executable(
    'bench_analyze',
    'analyze.c',
    c_args: '-DCHORDLIGHT_PROGRAM="@0@"'.format(chordlight_program.full_path()),
    dependencies: companion_dep,
  )
  executable('bench_looks', 'looks.c', dependencies: companion_dep)
  executable('bench_show', 'show.c', dependencies: companion_dep)
endif
