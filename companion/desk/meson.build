companion_sources += files(
  'bindings.c',
  'browser.c',
  'desk.c',
  'gesture.c',
  'home.c',
  'input_choice.c',
  'instance.c',
  'memory.c',
  'midi_input.c',
  'own_rig.c',
  'problems.c',
  'recorder.c',
  'sequencer.c',
  'state_file.c',
)

companion_deps += dependency('alsa', required: companion_wanted)
