// SPDX-License-Identifier: ISC

#include "companion/look/styling.h"

#include "companion/look/rgb.h"

static const float theme_seconds = 0.06F;
static const float tone_seconds = 0.07F;

// The notes' own hues are pure, so most grey in a blend of them is mud. A theme's is meant.
static const float pure_vividness = 0.8F;

Music styling_apply(Styling* const styling, const Music* const music, const Style* const style)
{
  Music styled = *music;
  styled.style = style;
  styled.pulse.duck *= style->pulse;
  styled.pulse.lift *= style->pulse;

  const Theme* const theme = &style->theme;
  styled.vividness = theme->count ? 0 : pure_vividness;
  for (int i = 0; theme->count && i < CHORDLIGHT_CLASS_COUNT; ++i) {
    const size_t index = theme_index(theme->count, i) + music->chord.turns[theme->count - 1];
    styling->themed[i] = music_glide_colour(music, styling->themed[i],
                                            theme->colours[index % theme->count], theme_seconds);
    styled.colours[i] = styling->themed[i];
  }
  for (int i = 0; i < TONE_COUNT; ++i) {
    styling->tones[i] = music_glide_colour(music, styling->tones[i],
                                           styled.colours[music->chord.tones[i]], tone_seconds);
    styled.tones[i] = music_vivid(&styled, styling->tones[i], 1);
  }
  return styled;
}
