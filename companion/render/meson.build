companion_sources += files(
  'animation.c',
  'beams.c',
  'rehearsal.c',
  'scenery.c',
  'view.c',
)
companion_deps += dependency('libwebp', required: companion_wanted)
