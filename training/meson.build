# Built only on request, by train.py, and for the machine that it runs on.
shared_module(
  'native',
  files('features.c', 'fold.c', 'layer.c', 'recurrence.c', 'rhythm/accents.c'),
  build_by_default: false,
  c_args: cc.get_supported_arguments('-march=native', '-ffp-contract=fast'),
  dependencies: chordlight_dep,
  name_prefix: '',
)
