foreach name : ['expat', 'jansson']
  companion_deps += dependency(name, required: companion_wanted)
endforeach

companion_sources += files(
  'definition/definition.c',
  'definition/description.c',
  'definition/label.c',
  'definition/mode.c',
  'definition/ofl.c',
  'definition/ofl_channel.c',
  'definition/ofl_matrix.c',
  'definition/qlc.c',
  'definition/xml.c',
  'dimmers.c',
  'file/build.c',
  'file/document.c',
  'file/document_parse.c',
  'file/doubts.c',
  'file/draft.c',
  'file/edit.c',
  'file/load.c',
  'file/placement.c',
  'file/report.c',
  'file/scene.c',
  'file/settings.c',
  'file/watcher.c',
  'fixture.c',
  'heads.c',
  'profile.c',
  'rig.c',
  'value.c',
  'words.c',
)
