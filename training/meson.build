# Built only on request, by train.py, and for the machine that it runs on.
shared_module(
  'native',
  files('features.c', 'layer.c', 'rhythm/accents.c'),
  build_by_default: false,
  c_args: cc.get_supported_arguments('-march=native', '-mprefer-vector-width=512', '-ffp-contract=fast'),
  dependencies: chordlight_dep,
  name_prefix: '',
)
