foreach name : ['expat', 'inih', 'jansson']
  companion_deps += dependency(name, required: companion_wanted)
endforeach

companion_sources += files(
  'build.c',
  'definition/definition.c',
  'definition/description.c',
  'definition/ofl.c',
  'definition/ofl_channel.c',
  'definition/ofl_matrix.c',
  'definition/qlc.c',
  'definition/xml.c',
  'document.c',
  'document_parse.c',
  'draft.c',
  'edit.c',
  'fixture.c',
  'heads.c',
  'lamp.c',
  'patch.c',
  'placement.c',
  'profile.c',
  'report.c',
  'rig.c',
  'scene.c',
  'settings.c',
  'value.c',
  'watcher.c',
)
