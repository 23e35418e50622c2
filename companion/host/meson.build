companion_sources += files(
  'bundle.c',
  'bundle_path.c',
  'host.c',
  'receiver.c',
  'upgrade.c',
)

companion_deps += dependency('lilv-0', required: companion_wanted)

folders = configuration_data()
folders.set_quoted('INSTALLED_BUNDLE', get_option('prefix') / bundle_install_dir)
folders.set_quoted('INSTALLED_PROGRAMS', get_option('prefix') / get_option('bindir'))
configure_file(output: 'folders.h', configuration: folders)
