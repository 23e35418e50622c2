fftwf_dep = dependency('fftw3f', required: get_option('bench'))
if not fftwf_dep.found()
  subdir_done()
endif

executable('bench_fft', 'fft.c', dependencies: [chordlight_dep, fftwf_dep])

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
