companion_sources += files(
  'hsv.c',
  'lamp.c',
  'motors.c',
  'patch.c',
  'readback.c',
  'slot_chooser.c',
)
