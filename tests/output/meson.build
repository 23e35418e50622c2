send_frames = executable('send_frames', 'send_frames.c', dependencies: companion_dep)

foreach name : ['wire', 'faults']
  test(
    'output_' + name,
    pytest,
    args: files('test_@0@.py'.format(name)),
    depends: [send_frames, chordlight_program],
    env: e2e_env,
    suite: 'e2e',
    timeout: 300,
  )
endforeach
