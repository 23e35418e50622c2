test(
  'audio',
  executable('test_audio', 'test_audio.c', dependencies: [suite_dep, companion_dep]),
  suite: ['unit', 'thread'],
  timeout: 300,
)

if bundle_targets.length() == 0
  subdir_done()
endif

foreach name : ['fifo', 'jack_and_alsa', 'playlists', 'sound_servers']
  test(
    name,
    pytest,
    args: files('test_@0@.py'.format(name)),
    depends: [chordlight_program, bundle_targets],
    env: e2e_env,
    suite: ['e2e', 'address', 'thread'],
    timeout: 300,
  )
endforeach
