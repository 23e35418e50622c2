gallery_cairo_dep = dependency('cairo', required: false)
if not (have_companion and gallery_cairo_dep.found())
  subdir_done()
endif

gallery = executable(
  'gallery',
  'lamps.c',
  'main.c',
  'take.c',
  display_sources,
  build_by_default: false,
  dependencies: [companion_dep, gallery_cairo_dep],
)

# `meson compile -C BUILD pictures` draws the manual's pictures anew.
run_target('pictures', command: [gallery, meson.project_source_root() / 'docs' / 'images'])
