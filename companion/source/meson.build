companion_sources += files('audio_file.c', 'audio_input.c', 'downmix.c')
companion_deps += dependency('sndfile', required: companion_wanted)
