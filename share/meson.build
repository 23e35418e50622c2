# What is installed beside the binaries: the manual, the man page, completion, the service and
# the menu's entry.
datadir = get_option('datadir')
manual_dir = datadir / 'doc' / 'chordlight'
have_man_page = have_companion and meson.can_run_host_binaries()

install_subdir('../docs', install_dir: manual_dir, strip_directory: true)
install_subdir('../examples', exclude_files: 'meson.build', install_dir: manual_dir)
install_data('../NEWS.md', install_dir: manual_dir)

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

configure_file(
  input: 'chordlight.desktop.in',
  output: 'chordlight.desktop',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: datadir / 'applications',
)

install_data(
  '../companion/console/page/icon.svg',
  rename: 'chordlight.svg',
  install_dir: datadir / 'icons' / 'hicolor' / 'scalable' / 'apps',
)
