stand_in_args = []
foreach name : [
  'discover',
  'ffmpeg_start',
  'file_read',
  'file_write_atomically',
  'file_write_if_unchanged',
  'show_replace_rig',
  'sound_device_list_inputs',
  'terminal_check_free',
]
  stand_in_args += '-Wl,--wrap=' + name
endforeach

parsers_dep = declare_dependency(
  dependencies: companion_dep,
  link_args: stand_in_args,
  sources: files(
    'edits.c',
    'inputs.c',
    'packets.c',
    'parsers.c',
    'requests.c',
    'rigs.c',
    'stand_ins.c',
    'states.c',
  ),
)

test(
  'corpus',
  executable('test_corpus', 'test_corpus.c', dependencies: [parsers_dep, suite_dep]),
  suite: 'unit',
  timeout: 300,
  workdir: meson.current_source_dir(),
)

if get_option('fuzz')
  executable('fuzzer', 'fuzzer.c', dependencies: parsers_dep, link_args: '-fsanitize=fuzzer')
endif
