test(
  'counters',
  executable(
    'test_counters',
    files('../../plugin/engine/frame_queue.c', '../../plugin/engine/pacer.c'),
    files('../../plugin/engine/inquiry.c', '../../plugin/engine/triple_buffer.c'),
    files('../plugin/listener.c', 'test_counters.c'),
    dependencies: [companion_dep, music_dep, suite_dep],
  ),
  suite: 'unit',
  timeout: 300,
)
