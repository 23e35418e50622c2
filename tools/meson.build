subdir('gallery')

if not have_man_page
  subdir_done()
endif

# One folder down in the build tree, it finds the bundle and its presets as the program does.
describe_program = executable(
  'describe',
  'usage/bash.c',
  'usage/fish.c',
  'usage/main.c',
  'usage/man.c',
  'usage/words.c',
  'usage/zsh.c',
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
