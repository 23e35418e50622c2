# What is installed beside the binaries: the manual, the man page, completion and the service.
datadir = get_option('datadir')
manual_dir = datadir / 'doc' / 'chordlight'
have_man_page = have_companion and meson.can_run_host_binaries()

install_subdir(
  '../docs',
  exclude_directories: 'gallery',
  install_dir: manual_dir,
  strip_directory: true,
)
install_subdir('../examples', exclude_files: 'meson.build', install_dir: manual_dir)

if not have_companion
  subdir_done()
endif

# Under any other prefix, share/ is the folder that serves both /usr/local and ~/.local.
configure_file(
  input: 'chordlight.service.in',
  output: 'chordlight.service',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: (get_option('prefix') == '/usr' ? 'lib' : datadir) / 'systemd' / 'user',
)

if not have_man_page
  subdir_done()
endif

# One folder down in the build tree, it finds the bundle and its presets as the program does.
describe_program = executable(
  'describe',
  'describe/bash.c',
  'describe/fish.c',
  'describe/main.c',
  'describe/man.c',
  'describe/words.c',
  'describe/zsh.c',
  c_args: [
    '-DMANUAL_FOLDER="@0@"'.format(get_option('prefix') / manual_dir),
    '-DRELEASE_DATE="@0@"'.format(release_date),
  ],
  dependencies: companion_dep,
)

described_targets = []
foreach form, place : {
  'man': ['chordlight.1', get_option('mandir') / 'man1'],
  'bash': ['chordlight', datadir / 'bash-completion' / 'completions'],
  'fish': ['chordlight.fish', datadir / 'fish' / 'vendor_completions.d'],
  'zsh': ['_chordlight', datadir / 'zsh' / 'site-functions'],
}
  described_targets += custom_target(
    'describe_' + form,
    output: place[0],
    command: [describe_program, form],
    capture: true,
    depends: bundle_targets,
    install: true,
    install_dir: place[1],
  )
endforeach
