companion_sources += files(
  'browser.c',
  'desk.c',
  'home.c',
  'input_choice.c',
  'instance.c',
  'memory.c',
  'own_rig.c',
  'problems.c',
  'recorder.c',
  'state_file.c',
)
