lib_include = [include_directories('include'), root_include]

lib_sources = files(
  'analyser.c',
  'dft/feed.c',
  'dft/halfband.c',
  'dft/peaks.c',
  'dft/plan.c',
  'dft/read.c',
  'dft/sliding.c',
  'fft/fft.c',
  'frame/builder.c',
  'frame/colour.c',
  'frame/dynamics.c',
  'frame/energy.c',
  'frame/frame.c',
  'notes/chord.c',
  'notes/network.c',
  'notes/plain.c',
  'notes/tuning.c',
  'notes/weights.c',
  'rhythm/bar_filter.c',
  'rhythm/beat_tracker.c',
  'rhythm/rhythm.c',
  'rhythm/tempo_filter.c',
  'rhythm/weights.c',
  'spectrum/front_end.c',
  'spectrum/hum.c',
  'spectrum/spectrum.c',
  'status.c',
  'talk/talk.c',
  'talk/weights.c',
)

kernel_sources = files(
  'kernel/accents.c',
  'kernel/accumulate.c',
  'kernel/beat_network.c',
  'kernel/chroma.c',
  'kernel/clean.c',
  'kernel/cues.c',
  'kernel/fft.c',
  'kernel/glide.c',
  'kernel/halve.c',
  'kernel/kernels.c',
  'kernel/measure.c',
  'kernel/network.c',
  'kernel/normalise.c',
  'kernel/onset.c',
  'kernel/talk_network.c',
  'kernel/track.c',
  'kernel/view.c',
  'kernel/wide_bands.c',
)

# The kernels are built once for each vector path that this processor family may have.
# No vector crosses between files, so it is no matter how a processor without them would pass one.
vector_paths = {'plain': cc.get_supported_arguments('-Wno-psabi')}
if host_machine.cpu_family() in ['x86', 'x86_64']
  vector_paths += {
    'sse2': ['-msse2'],
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx512f', '-mavx512dq', '-mfma'],
  }
  cpu_args = ['-msse2']
  lib_sources += files('simd/cpu_x86.c')
elif host_machine.cpu_family() == 'aarch64'
  vector_paths += {'neon': []}
  cpu_args = []
  lib_sources += files('simd/cpu_aarch64.c')
else
  cpu_args = []
  lib_sources += files('simd/cpu_other.c')
endif

kernel_libraries = []
foreach path, path_args : vector_paths
  kernel_libraries += static_library(
    'kernels_' + path,
    kernel_sources,
    c_args: [path_args, '-ffp-contract=fast'],
    gnu_symbol_visibility: 'hidden',
    include_directories: [lib_include, include_directories('simd' / path)],
    pic: true,
  )
endforeach

libchordlight = shared_library(
  'chordlight',
  lib_sources,
  c_args: cpu_args,
  dependencies: m_dep,
  gnu_symbol_visibility: 'hidden',
  include_directories: lib_include,
  install: true,
  link_whole: kernel_libraries,
  version: meson.project_version(),
)

# The plugins and the program carry their own hidden copy, so they need no library installed.
chordlight_dep = declare_dependency(
  compile_args: '-DCHORDLIGHT_STATIC',
  dependencies: m_dep,
  include_directories: lib_include,
  link_with: static_library(
    'chordlight_static',
    lib_sources,
    c_args: [cpu_args, '-DCHORDLIGHT_STATIC'],
    gnu_symbol_visibility: 'hidden',
    include_directories: lib_include,
    link_whole: kernel_libraries,
    pic: true,
  ),
)

install_subdir('include/chordlight', install_dir: get_option('includedir'))
import('pkgconfig').generate(libchordlight, description: 'Music in, coloured notes out')
