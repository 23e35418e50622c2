fftwf_dep = dependency('fftw3f', required: get_option('bench'))
if not fftwf_dep.found()
  subdir_done()
endif

executable('bench_fft', 'fft.c', dependencies: [chordlight_dep, fftwf_dep])

if have_companion
  executable('bench_looks', 'looks.c', dependencies: companion_dep)
endif
