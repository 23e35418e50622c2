# Without FFTW, as in a cross build, the FFT is checked against the defining sum alone.
fftw_dep = dependency('fftw3', required: false)
test(
  'fft',
  executable(
    'test_fft',
    'test_fft.c',
    c_args: fftw_dep.found() ? ['-DHAVE_FFTW'] : [],
    dependencies: [suite_dep, fftw_dep],
  ),
  suite: 'unit',
  timeout: 300,
)

hearing_dep = declare_dependency(
  dependencies: [suite_dep, music_dep],
  link_with: static_library('hearing', 'hearing.c', dependencies: suite_dep),
)
foreach name : ['analyser', 'chords', 'dft', 'loudness', 'notes', 'rhythm', 'talk']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: hearing_dep),
    suite: 'unit',
    timeout: 300,
  )
endforeach

foreach name, answers : {'network': 'network_answers.f32', 'beat_network': 'beat_answers.f32'}
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      c_args: '-DANSWERS_PATH="@0@"'.format(meson.current_source_dir() / answers),
      dependencies: suite_dep,
    ),
    suite: 'unit',
  )
endforeach
