companion_sources += files('audio_file.c', 'audio_input.c', 'downmix.c', 'mp3.c')
companion_deps += dependency('sndfile', required: companion_wanted)
