fftwf_dep = dependency('fftw3f', required: get_option('bench'))
if not fftwf_dep.found()
  subdir_done()
endif

executable('bench_fft', 'fft.c', dependencies: [chordlight_dep, fftwf_dep])
