companion_sources += files(
  'discover.c',
  'discovery.c',
  'find_artnet.c',
  'find_serial.c',
  'find_wled.c',
  'replies.c',
)
companion_deps += [
  dependency('avahi-client', required: companion_wanted),
  dependency('jansson', required: companion_wanted),
]
