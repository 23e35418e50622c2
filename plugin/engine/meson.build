sender_sources = files('frame_queue.c', 'inquiry.c', 'pacer.c', 'sender.c', 'triple_buffer.c')
engine_dep = declare_dependency(
  dependencies: [wire_dep, thread_dep],
  link_with: static_library(
    'engine',
    files('beat_chooser.c', 'caller.c', 'engine.c', 'wiring.c') + sender_sources,
    dependencies: chordlight_dep,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
)
