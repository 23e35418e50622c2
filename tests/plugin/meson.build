if not have_lv2
  subdir_done()
endif

rack_dep = declare_dependency(
  compile_args: '-DLV2_BINARY="@0@"'.format(lv2_library.full_path()),
  dependencies: [suite_dep, wire_dep, thread_dep, cc.find_library('dl', required: false)],
  sources: files('listener.c', 'metronome.c', 'rack.c'),
)

test(
  'plugin',
  executable(
    'test_plugin',
    files('audio.c', 'beat.c', 'controls.c', 'formats.c', 'midi.c', 'outputs.c', 'pacer.c'),
    files('cues.c', 'sender.c', 'status.c', 'test_plugin.c'),
    dependencies: [engine_dep, music_dep, rack_dep],
  ),
  depends: lv2_library,
  suite: 'unit',
  timeout: 300,
)

# The rest need the C library and the kernel as they are: no sanitizer of the whole, no emulator.
if get_option('b_sanitize') != 'none' or meson.is_cross_build()
  subdir_done()
endif

test(
  'realtime',
  executable('test_realtime', files('test_realtime.c', 'trap.c'), dependencies: rack_dep),
  depends: lv2_library,
  suite: 'unit',
  timeout: 300,
)

tsan_args = ['-fsanitize=thread', '-g']
if cc.links('int main(void) { return 0; }', args: tsan_args, name: 'ThreadSanitizer')
  # With some kernels, ThreadSanitizer cannot start while addresses are random.
  test(
    'races',
    find_program('setarch'),
    args: [
      '-R',
      executable(
        'test_races',
        files('listener.c', 'metronome.c', 'test_races.c'),
        sender_sources,
        c_args: tsan_args,
        dependencies: [suite_dep, wire_dep, thread_dep],
        link_args: tsan_args,
      ),
    ],
    env: {'TSAN_OPTIONS': 'halt_on_error=1'},
    suite: 'unit',
    timeout: 300,
  )
else
  # Without it the test could not see a race, so it is reported as skipped.
  test('races', find_program('sh'), args: ['-c', 'echo no ThreadSanitizer; exit 77'], suite: 'unit')
endif

if pytest.found()
  test(
    'hosts',
    pytest,
    args: files('test_bundle.py', 'test_hosts.py'),
    depends: [bundle_targets, describe, have_ladspa ? ladspa_library : []],
    env: e2e_env,
    suite: 'e2e',
    timeout: 300,
  )
  if have_ladspa
    test(
      'recipes',
      pytest,
      args: files('test_recipes.py'),
      depends: [bundle_targets, ladspa_library],
      env: e2e_env,
      suite: 'e2e',
      timeout: 600,
    )
  endif
endif
