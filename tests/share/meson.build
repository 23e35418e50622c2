if have_man_page and have_lv2
  test(
    'share',
    pytest,
    args: files('test_share.py'),
    depends: [chordlight_program, described_targets],
    env: e2e_env,
    suite: 'e2e',
    timeout: 300,
  )
endif
