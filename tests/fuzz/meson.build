parsers_dep = declare_dependency(
  dependencies: companion_dep,
  link_args: '-Wl,--wrap=file_read',
  sources: files('inputs.c', 'packets.c', 'parsers.c', 'rigs.c'),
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
