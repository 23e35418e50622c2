companion_sources += files(
  'controls.c',
  'editor.c',
  'edits.c',
  'endpoint.c',
  'json_style.c',
  'json_text.c',
  'osc.c',
  'osc_server.c',
  'permit.c',
  'terminal.c',
  'trial.c',
  'undo.c',
  'unsaved.c',
)

companion_deps += [
  dependency('jansson', required: companion_wanted),
  dependency('liblo', required: companion_wanted),
]
