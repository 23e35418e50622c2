lv2_dep = dependency('lv2', version: '>= 1.16.0', required: get_option('lv2'))

# Holds chordlight.lv2, so it serves as LV2_PATH for a build that is not installed.
lv2_build_path = meson.project_build_root() / 'lv2'

# Hosts look in lib/lv2 and lib/ladspa, also where libraries go to lib/x86_64-linux-gnu.
plugins_dir = get_option('libdir').startswith('lib/') ? 'lib' : get_option('libdir')
lv2_install_dir = get_option('lv2dir') != '' ? get_option('lv2dir') : plugins_dir / 'lv2'
ladspa_install_dir = get_option('ladspadir') != '' ? get_option('ladspadir') : plugins_dir / 'ladspa'
bundle_install_dir = lv2_install_dir / 'chordlight.lv2'

# What to depend on for that bundle.
bundle_targets = []

have_lv2 = lv2_dep.found()
have_ladspa = cc.has_header('ladspa.h', required: get_option('ladspa'))

subdir('display')
subdir('window')

subdir('engine')

if have_lv2
  subdir('lv2')
endif

if have_ladspa
  subdir('ladspa')
endif
