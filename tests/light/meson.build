foreach name : ['light', 'director']
  test(
    name,
    executable(
      'test_' + name,
      'band.c',
      'film.c',
      'test_' + name + '.c',
      dependencies: [companion_dep, hearing_dep],
    ),
    suite: 'unit',
    timeout: 300,
  )
endforeach
