companion_sources += files(
  'api.c',
  'body.c',
  'console.c',
  'describe.c',
  'describe_lamps.c',
  'describe_rig.c',
  'describe_state.c',
  'desk_routes.c',
  'guard.c',
  'rig_routes.c',
  'swatches.c',
  'thumbnail.c',
  'web_server.c',
)

companion_sources += custom_target(
  input: files(
    'page/api.js',
    'page/banners.js',
    'page/beat.js',
    'page/daw.js',
    'page/desk.css',
    'page/dom.js',
    'page/faders.js',
    'page/fixtures.js',
    'page/icon.svg',
    'page/index.html',
    'page/input.js',
    'page/main.js',
    'page/picture.js',
    'page/plugin.js',
    'page/quit.js',
    'page/rig.js',
    'page/scenes.js',
    'page/status.js',
    'page/style.css',
    'page/views.js',
    'page/wheel.js',
  ),
  output: 'assets.c',
  command: [find_program('embed'), '@INPUT@'],
  capture: true,
)

companion_deps += [
  dependency('jansson', required: companion_wanted),
  dependency('libmicrohttpd', version: '>= 0.9.71', required: companion_wanted),
]
