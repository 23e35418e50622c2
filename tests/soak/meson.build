# test_soak.py is run by hand: see docs/testing.md.
test(
  'counters',
  executable(
    'test_counters',
    files('../../plugin/engine/triple_buffer.c', '../plugin/listener.c', 'test_counters.c'),
    dependencies: [companion_dep, music_dep, suite_dep],
  ),
  suite: 'unit',
  timeout: 300,
)
