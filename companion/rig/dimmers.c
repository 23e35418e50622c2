// SPDX-License-Identifier: ISC

#include "companion/rig/dimmers.h"

#include "companion/rig/words.h"

// Words in a dimmer's name that do not tell which light it dims.
static const char plain_words[] =
    "dim|master|intens|bright|total|all |global|general|main |grand|overall|control|coarse|msb |"
    "high |byte |bit |16 bit|8 bit|0 100 |100 |shutter|strob|speed|sens|program|mode |virtual|"
    "and |for |of |no |each |led|head|ch |channel|fixture|base |body |yoke |cell|threshold";
static const char colour_words[] = "rgb|wash|red |green |blue ";
static const char white_lights[] = "halogen|tungsten|blinder|white";
static const char effect_lights[] = "spot|beam|flower|derby|ring|flash|smd|effect";

/// What the names of a lamp's channels tell.
typedef struct {
  Role first_led; ///< Red, or else another colour of LED that it has. ROLE_FIXED for none.
  size_t dimmer_count;
  bool has_spot; ///< A light with optics, which may be apart from the LEDs.
} LampTraits;

static bool is_follower(const ProfileChannel* const channel)
{
  return channel->role == ROLE_DIMMER && !channel->is_fine && channel->dimming == DIMMING_FOLLOWER;
}

static LampTraits traits_of(const Profile* const profile)
{
  LampTraits traits = {ROLE_FIXED, 0, false};
  for (size_t i = 0; i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    const Role role = channel->is_fine ? ROLE_FIXED : channel->role;
    if (role >= ROLE_RED && role <= ROLE_AMBER && (!traits.first_led || role < traits.first_led)) {
      traits.first_led = role;
    }
    traits.dimmer_count += role == ROLE_DIMMER;
    traits.has_spot |= words_mention(channel->name, "gobo|prism");
  }
  return traits;
}

static Words qualifiers_of(const ProfileChannel* const dimmer)
{
  const Words words = words_of(dimmer->name);
  return words_without(&words, plain_words);
}

/// Returns how many heads are named like a dimmer, as "Ring red 2" is like "Ring dimmer".
static size_t count_namesakes(const Profile* const profile, const ProfileChannel* const dimmer,
                              const Role led)
{
  const Words qualifiers = qualifiers_of(dimmer);
  size_t count = 0;
  for (size_t i = 0; led && qualifiers.text[0] && i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    if (channel->role == led && !channel->is_fine) {
      const Words name = words_of(channel->name);
      count += words_include(&name, &qualifiers);
    }
  }
  const bool names_colours = led == ROLE_RED && words_have(&qualifiers, colour_words) &&
                             !words_have(&qualifiers, white_lights);
  return !count && names_colours ? profile->head_count : count;
}

static bool is_plain(const ProfileChannel* const dimmer)
{
  return !qualifiers_of(dimmer).text[0];
}

/// Returns the dimmer that most likely governs the LEDs of a lamp with one head, or null. That is
/// the first with a plain name, or else the last before the LEDs, or else the first after them.
static ProfileChannel* find_main(Profile* const profile, const LampTraits* const traits)
{
  ProfileChannel* nearest = NULL;
  bool is_past = false;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    is_past |= channel->role == traits->first_led;
    if (!is_follower(channel)) {
      continue;
    }
    if (is_plain(channel)) {
      return channel;
    }
    const bool is_white =
        traits->first_led == ROLE_RED && words_mention(channel->name, white_lights);
    const bool dims =
        traits->dimmer_count == 1 || words_mention(channel->name, "dim|intens|master");
    if (dims && !is_white && !(is_past && nearest)) {
      nearest = channel;
    }
  }
  return nearest;
}

/// Returns whether a dimmer of a lamp with several heads looks like their master.
static bool looks_like_master(const ProfileChannel* const dimmer, const LampTraits* const traits)
{
  const bool names_light =
      words_mention(dimmer->name, white_lights) || words_mention(dimmer->name, effect_lights);
  return dimmer->is_master || is_plain(dimmer) || (traits->dimmer_count == 1 && !names_light);
}

/// Makes gates of the dimmers that are named for LEDs. Returns whether one governs them all.
static bool gate_namesakes(Profile* const profile, const LampTraits* const traits)
{
  bool governs_all = false;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (channel->role != ROLE_DIMMER || channel->is_fine || channel->dimming == DIMMING_ALONE) {
      continue;
    }
    // In a list of channels, which has no names, the user has left out what is not to be lit.
    const bool is_known = channel->dimming == DIMMING_GATE || !channel->name[0];
    const size_t count = is_known ? 1 : count_namesakes(profile, channel, traits->first_led);
    if (count) {
      const bool is_alone = traits->dimmer_count == 1 && profile->head_count == 1;
      channel->dimming = is_alone ? DIMMING_ALONE : DIMMING_GATE;
    }
    governs_all |= count >= profile->head_count;
  }
  return governs_all;
}

void dimmers_settle(Profile* const profile)
{
  const LampTraits traits = traits_of(profile);
  const bool is_governed = gate_namesakes(profile, &traits);
  const bool needs_main = traits.first_led && profile->head_count == 1 && !is_governed;
  ProfileChannel* const main_dimmer = needs_main ? find_main(profile, &traits) : NULL;
  if (main_dimmer) {
    main_dimmer->dimming = DIMMING_ALONE;
  }
  const bool may_have_master = profile->head_count > 1 && !is_governed && !traits.has_spot;
  for (size_t i = 0; i < profile->channel_count; ++i) {
    ProfileChannel* const channel = &profile->channels[i];
    if (!is_follower(channel)) {
      continue;
    }
    if (may_have_master && looks_like_master(channel, &traits)) {
      channel->dimming = DIMMING_GATE;
    } else if (!channel->doubt) {
      channel->doubt = DOUBT_SECOND_LIGHT;
    }
  }
}
