companion_sources += files(
  'axis.c',
  'choreography.c',
  'hsv.c',
  'lamp.c',
  'motors.c',
  'patch.c',
  'readback.c',
  'slot_chooser.c',
)
