test(
  'output',
  executable(
    'test_output',
    files('test_discover.c', 'test_output.c', 'test_target.c', 'unit_tests.c'),
    dependencies: [companion_dep, suite_dep],
    link_args: ['-Wl,--wrap=getaddrinfo', '-Wl,--wrap=ioctl', '-Wl,--wrap=clock_nanosleep'],
  ),
  suite: ['unit', 'thread'],
  timeout: 300,
)

send_frames = executable('send_frames', 'send_frames.c', dependencies: companion_dep)

foreach name : ['wire', 'faults', 'serial', 'tshark', 'lan', 'artnet_port']
  test(
    'output_' + name,
    pytest,
    args: files('test_@0@.py'.format(name)),
    depends: [send_frames, chordlight_program],
    env: e2e_env + {'TSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'thread.supp'},
    suite: name in ['faults', 'lan'] ? ['e2e', 'address', 'thread'] : 'e2e',
    timeout: 300,
  )
endforeach
