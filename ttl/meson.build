manifest_parts = files('manifest.ttl', '../presets/manifest.ttl')
turtle_files = files('plugins.ttl', '../presets/presets.ttl')
generated_turtle = {'ports.ttl': 'turtle'}
bundle_contents = [lv2_library]

if have_window
  manifest_parts += files('window_manifest.ttl')
  turtle_files += files('window.ttl')
  generated_turtle += {'window_ports.ttl': 'window'}
  bundle_contents += custom_target(
    input: window_library,
    output: 'chordlight_window.so',
    command: ['cp', '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: bundle_install_dir,
  )
endif

install_data(turtle_files, install_dir: bundle_install_dir)

bundle_contents += custom_target(
  input: manifest_parts,
  output: 'manifest.ttl',
  command: ['cat', '@INPUT@'],
  capture: true,
  install: true,
  install_dir: bundle_install_dir,
)

foreach name, form : generated_turtle
  bundle_contents += custom_target(
    output: name,
    command: [describe, form],
    capture: true,
    install: true,
    install_dir: bundle_install_dir,
  )
endforeach

# Gathers a bundle in the build tree, for the tests and for a program that is not installed.
bundle_targets += custom_target(
  input: [bundle_contents, turtle_files],
  output: 'bundle.stamp',
  command: ['install', '-D', '-t', lv2_build_path / 'chordlight.lv2', '@INPUT@'],
  capture: true,
  build_by_default: true,
)
