executable('notes', 'notes.c', dependencies: chordlight_dep)
