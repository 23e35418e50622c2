display_sources = files('display.c', 'font.c')
