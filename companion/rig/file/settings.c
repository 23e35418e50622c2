// SPDX-License-Identifier: ISC

#include "companion/rig/file/settings.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/look/colour_text.h"
#include "companion/output/url.h"
#include "companion/rig/rig.h"
#include "companion/rig/value.h"
#include "wire/ports.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum {
  IN_LINE = IN_STRIP | IN_RING,
  IN_PIXELS = IN_LINE | IN_MATRIX,
  IN_LIGHTS = IN_PIXELS | IN_DMX,
  IN_FIXTURES = IN_LIGHTS | IN_RELAY,
  IN_PICTURES = IN_LIGHTS | IN_GROUP,
  IN_CUES = IN_PICTURES | IN_RIG | IN_SCENE | IN_CUE | IN_STYLE,
};

#define AT(member) offsetof(Settings, member)

// A fixture's key that may also stand in [rig] sets the default for all fixtures there.
const Key rig_keys[] = {
    {"to", IN_FIXTURES | IN_OUTPUT, TYPE_TARGET, AT(to), 0, 0,
     "the device, as a URL such as ddp://wled.local, or the name of an output"},
    {"pixels", IN_PIXELS, TYPE_INTEGER, AT(pixels), 1, RIG_MAX_PIXELS, "how many pixels it has"},
    {"width", IN_MATRIX, TYPE_INTEGER, AT(width), 1, RIG_MAX_PIXELS,
     "pixels across, as the audience sees it"},
    {"height", IN_MATRIX, TYPE_INTEGER, AT(height), 1, RIG_MAX_PIXELS, "pixels from top to bottom"},
    {"look", IN_CUES, TYPE_LOOK, AT(fixture.look), 0, 0, "how it draws the music"},
    {"brightness", IN_PICTURES | IN_RIG | IN_SCENE | IN_CUE, TYPE_SHARE, AT(fixture.brightness), 0,
     0, "its share of full output"},
    {"theme", IN_CUES, TYPE_THEME, AT(fixture.style.theme), 0, 0,
     "a theme's name, or your own colours with commas"},
    {"pulse", IN_CUES, TYPE_SHARE, AT(fixture.style.pulse), 0, 0,
     "how deeply the look moves with the beat"},
    {"idle", IN_CUES, TYPE_IDLE, AT(fixture.style.idle), 0, 0, "the look between songs"},
    {"speed", IN_CUES, TYPE_NUMBER, AT(fixture.style.speed), STYLE_LEAST_FACTOR,
     1 / STYLE_LEAST_FACTOR, "the look's speed, where 1 is the usual"},
    {"size", IN_CUES, TYPE_NUMBER, AT(fixture.style.size), STYLE_LEAST_FACTOR,
     1 / STYLE_LEAST_FACTOR, "the size of the look's shapes, where 1 is the usual"},
    {"direction", IN_CUES, TYPE_DIRECTION, AT(fixture.style.direction), 0, 0,
     "which way the look runs"},
    {"colour", IN_CUES, TYPE_COLOUR, AT(fixture.style.colour), 0, 0,
     "the colour of the solid look"},
    {"order", IN_PIXELS, TYPE_ORDER, AT(fixture.order), 0, 0,
     "the order of the colours on the wire; WLED wants rgb or rgbw"},
    {"start", IN_PIXELS, TYPE_INTEGER, AT(start), 1, RIG_MAX_PIXELS,
     "the device's pixel at which this segment starts"},
    {"reverse", IN_PICTURES, TYPE_SWITCH, AT(fixture.reverse), 0, 0,
     "it runs from right to left, or anticlockwise"},
    {"serpentine", IN_MATRIX, TYPE_SWITCH, AT(fixture.serpentine), 0, 0,
     "every second row runs back"},
    {"rotate", IN_RING | IN_MATRIX, TYPE_INTEGER, AT(fixture.rotate_degrees), -360, 360,
     "degrees clockwise"},
    {"map", IN_PIXELS, TYPE_PATH, AT(map), 0, 0, "a file with each pixel's place"},
    {"universe", IN_LIGHTS, TYPE_TEXT, AT(universe), 0, 0,
     "the first universe; sACN counts from 1, and Art-Net from 0"},
    {"address", IN_LIGHTS, TYPE_TEXT, AT(address), 0, 0,
     "the first DMX channel, or one for each lamp with commas"},
    {"count", IN_DMX, TYPE_INTEGER, AT(count), 1, DMX_UNIVERSE_SIZE,
     "how many lamps follow each other"},
    {"channels", IN_DMX, TYPE_TEXT, AT(channels), 0, 0,
     "a lamp's channels in order, such as dimmer, red, green, blue"},
    {"definition", IN_DMX, TYPE_PATH, AT(definition), 0, 0, "the lamp's maker and model"},
    {"mode", IN_DMX, TYPE_TEXT, AT(mode), 0, 0, "the mode that the lamp is set to"},
    {"set", IN_DMX, TYPE_TEXT, AT(set), 0, 0, "channels to hold, such as Pan: 100, 7: 255"},
    {"wheel", IN_DMX, TYPE_TEXT, AT(wheel), 0, 0,
     "the colour wheel's slots, with the value of each"},
    {"movement", IN_DMX | IN_RIG | IN_SCENE | IN_CUE, TYPE_MOVEMENT, AT(fixture.motion.movement), 0,
     0, "how the heads move"},
    {"pan_limits", IN_DMX, TYPE_TEXT, AT(limits[MOTOR_PAN]), 0, 0,
     "the DMX values between which pan stays, such as 100-160"},
    {"tilt_limits", IN_DMX, TYPE_TEXT, AT(limits[MOTOR_TILT]), 0, 0,
     "the DMX values between which tilt stays"},
    {"top_speed", IN_DMX | IN_RIG, TYPE_ANGULAR_SPEED, AT(fixture.motion.top_speed), 5, 720,
     "the fastest that pan and tilt turn"},
    {"fixtures", IN_GROUP, TYPE_MEMBERS, AT(fixtures), 0, 0,
     "the members, from left to right or from the top down"},
    {"arrange", IN_GROUP, TYPE_ARRANGEMENT, AT(arrange), 0, 0, "how the members stand"},
    {"gap", IN_GROUP, TYPE_INTEGER, AT(gap), 0, RIG_MAX_PIXELS, "unlit pixels between neighbours"},
    {"mirror", IN_GROUP, TYPE_SWITCH, AT(fixture.mirror), 0, 0, "the right half reflects the left"},
    {"repeat", IN_GROUP, TYPE_INTEGER, AT(fixture.repeat), 1, RIG_MAX_PIXELS,
     "how many copies of the look stand side by side"},
    {"span", IN_PICTURES, TYPE_INTEGER, AT(span), 1, RIG_MAX_PIXELS,
     "how many of its group's pixels it takes"},
    {"source", IN_FIXTURES | IN_GROUP | IN_RIG, TYPE_SOURCE, AT(fixture.source_id), FIRST_SOURCE_ID,
     LAST_SOURCE_ID, "the source id of the plugin to follow"},
    {"delay", IN_FIXTURES | IN_GROUP | IN_RIG, TYPE_SECONDS, AT(fixture.delay_seconds), 0,
     FIXTURE_MAX_DELAY_SECONDS, "holds the light back to match the sound, such as 40 ms"},
    {"release", IN_FIXTURES | IN_GROUP | IN_RIG, TYPE_TIMEOUT, AT(fixture.release_seconds), 0, 0,
     "lets go of the device after this much silence, such as 30 s"},
    {"gamma", IN_LIGHTS | IN_RIG, TYPE_NUMBER, AT(fixture.gamma), 1, 4,
     "use 1 for a device that applies its own"},
    {"white_balance", IN_LIGHTS, TYPE_BALANCE, AT(fixture.white_balance), 0, 0,
     "the shares of red, green and blue"},
    {"dither", IN_LIGHTS, TYPE_SWITCH, AT(fixture.dither), 0, 0, "smooths dim fades"},
    {"max_current", IN_PIXELS, TYPE_AMPERES, AT(fixture.max_amperes), 0, 100000,
     "dims it whenever it would draw more, such as 2 A"},
    {"pixel_current", IN_PIXELS, TYPE_AMPERES, AT(fixture.pixel_amperes), 0, 5,
     "what one pixel draws at full, such as 60 mA"},
    {"shape", IN_FIXTURES, TYPE_TEXT, AT(shape), 0, 0, "the kind of fixture, in a URL"},
    {"format", IN_RIG, TYPE_INTEGER, AT(format), 1, INT_MAX, "the version of the file's format"},
    {"fps", IN_RIG, TYPE_NUMBER, AT(fps), 10, 240, "frames a second"},
    {"flash_limit", IN_RIG, TYPE_SWITCH, AT(limit_flashes), 0, 0, "keeps flashes slow and small"},
    {"scene", IN_RIG, TYPE_SCENE, AT(scene), 0, 0, "the scene to start in"},
    {"fade", IN_RIG | IN_SCENE, TYPE_SECONDS, AT(fade_seconds), 0, 60,
     "the time of the cross-fade into a scene"},
    {"number", IN_SCENE, TYPE_INTEGER, AT(number), 1, LAST_SCENE_NUMBER,
     "the number by which a DAW calls it"},
    {"last_number", IN_RIG, TYPE_INTEGER, AT(last_number), 1, LAST_SCENE_NUMBER,
     "the highest number that a removed scene had; new scenes get higher ones"},
};

enum {
  KEY_COUNT = sizeof rig_keys / sizeof *rig_keys
};

const size_t rig_key_count = KEY_COUNT;

Settings settings_default(void)
{
  return (Settings){
      .fixture = {.look = &look_types[0],
                  .source_id = FIXTURE_ANY_SOURCE,
                  .repeat = 1,
                  .brightness = 1,
                  .style = style_default(),
                  .gamma = 2.2F, // That of a screen, so that the lights match the preview.
                  .motion.top_speed = 150, // Small heads manage about 200.
                  .white_balance = {1, 1, 1}},
      .format = RIG_FORMAT,
      .fps = 60, // The most that WLED shows.
      .limit_flashes = true,
      .fade_seconds = 1,
  };
}

static bool read_look(const char* const text, const LookType** const look, Error* const error)
{
  *look = look_type_parse(text, error);
  return *look;
}

static bool read_idle(const char* const text, const LookType** const look, Error* const error)
{
  Suggestion suggestion = {.word = text};
  suggestion_offer(&suggestion, "off");
  for (size_t i = 0; i < look_type_count; ++i) {
    suggestion_offer(&suggestion, look_types[i].name);
  }
  *look = look_type_find(text);
  return *look || !strcasecmp(text, "off") || suggestion_error(&suggestion, "look", error);
}

static bool read_direction(const char* const text, Direction* const direction, Error* const error)
{
  Suggestion suggestion = {.word = text};
  for (*direction = 0; *direction < DIRECTION_COUNT; ++*direction) {
    if (!strcasecmp(text, direction_names[*direction])) {
      return true;
    }
    suggestion_offer(&suggestion, direction_names[*direction]);
  }
  return suggestion_error(&suggestion, "direction", error);
}

static bool read_number(const Key* const key, const char* const text, float* const value,
                        Error* const error)
{
  double number = 0;
  const bool is_valid = parse_number(text, key->min, key->max, &number, error);
  *value = (float)number;
  return is_valid;
}

static bool read_value(const Key* const key, const char* const text, void* const value,
                       Error* const error)
{
  if (!text[0]) {
    return error_set(error, "the value is missing (give one, or remove the key)");
  }
  switch (key->type) {
  case TYPE_TEXT:
  case TYPE_TARGET:
  case TYPE_MEMBERS:
  case TYPE_ARRANGEMENT:
  case TYPE_SCENE:
  case TYPE_PATH:
    *(const char**)value = text;
    return true;
  case TYPE_SOURCE:
    *(long*)value = FIXTURE_ANY_SOURCE;
    return !strcasecmp(text, "any") ||
           parse_integer(text, (long)key->min, (long)key->max, value, error);
  case TYPE_INTEGER:
    return parse_integer(text, (long)key->min, (long)key->max, value, error);
  case TYPE_NUMBER:
    return read_number(key, text, value, error);
  case TYPE_SWITCH:
    return parse_switch(text, value, error);
  case TYPE_SHARE:
    return value_share(text, value, error);
  case TYPE_SECONDS:
    return value_seconds(text, key->max, value, error);
  case TYPE_TIMEOUT:
    return value_timeout(text, value, error);
  case TYPE_AMPERES:
    return value_amperes(text, key->max, value, error);
  case TYPE_BALANCE:
    return value_balance(text, value, error);
  case TYPE_ORDER:
    return value_order(text, value, error);
  case TYPE_LOOK:
    return read_look(text, value, error);
  case TYPE_IDLE:
    return read_idle(text, value, error);
  case TYPE_THEME:
    return theme_parse(text, value, error);
  case TYPE_COLOUR:
    return colour_parse(text, value, error);
  case TYPE_MOVEMENT:
    return movement_parse(text, value, error);
  case TYPE_ANGULAR_SPEED:
    return value_angular_speed(text, key->min, key->max, value, error);
  case TYPE_DIRECTION:
    return read_direction(text, value, error);
  }
  return false;
}

/// Returns the kind of section where a key is most at home.
static const char* home_of(const Key* const key)
{
  for (FixtureKind kind = 0; kind < FIXTURE_KIND_COUNT; ++kind) {
    if (key->scopes & 1U << kind) {
      return fixture_kind_name(kind);
    }
  }
  return key->scopes == IN_SCENE ? "scene" : "rig";
}

const Key* key_find(const char* const name)
{
  for (const Key* key = rig_keys; key < rig_keys + KEY_COUNT; ++key) {
    if (!strcasecmp(name, key->name)) {
      return key;
    }
  }
  return NULL;
}

bool settings_set(Settings* const settings, const Scope scope, const char* const key,
                  const char* const value, Error* const error)
{
  const Key* const found = key_find(key);
  if (found && !(found->scopes & scope)) {
    return error_set(error, "\"%s\" does not apply here (it is a key of [%s])", found->name,
                     home_of(found));
  }
  if (found) {
    return read_value(found, value, (char*)settings + found->offset, error) ||
           error_locate(error, "%s", found->name);
  }

  Suggestion suggestion = {.word = key};
  for (const Key* known = rig_keys; known < rig_keys + KEY_COUNT; ++known) {
    if (known->scopes & scope) {
      suggestion_offer(&suggestion, known->name);
    }
  }
  return suggestion_error(&suggestion, "key", error);
}

bool settings_set_cue(Cue* const cue, const Fixture* const fixture, const Scope scope,
                      const char* const key, const char* const value, Error* const error)
{
  Settings settings = {.fixture = {.look = cue->look, .style = cue->style, .brightness = NAN}};
  if (!settings_set(&settings, scope, key, value, error)) {
    return false;
  }
  cue->look = settings.fixture.look;
  cue->style = settings.fixture.style;
  if (!isnan(settings.fixture.brightness)) {
    // Brightness is a share of the output everywhere in the file, but a level acts before gamma.
    cue->level = powf(settings.fixture.brightness, 1 / fixture->gamma);
  }
  return true;
}

bool settings_set_movement(Movement* const movement, const char* const key, const char* const value,
                           Error* const error)
{
  const Key* const found = key_find(key);
  return !found || found->type != TYPE_MOVEMENT || movement_parse(value, movement, error);
}

bool settings_has_key(const char* const key)
{
  return key_find(key);
}

bool settings_names_file(const char* const key)
{
  const Key* const found = key_find(key);
  return found && found->type == TYPE_PATH;
}

bool settings_doubt(const char* const key, const char* const value, Error* const doubt)
{
  const Key* const found = key_find(key);
  switch (found ? found->type : TYPE_TEXT) {
  case TYPE_SHARE:
    return value_doubt_share(value, doubt);
  case TYPE_SECONDS:
    return value_doubt_seconds(value, doubt);
  case TYPE_AMPERES:
    return value_doubt_amperes(value, doubt);
  default:
    return false;
  }
}

bool settings_read(Settings* const settings, const Scope scope, const Section* const section,
                   Error* const error)
{
  for (size_t i = 0; i < section->entry_count; ++i) {
    const Entry* const entry = &section->entries[i];
    if (!settings_set(settings, scope, entry->key, entry->value, error)) {
      return section_blame_entry(section, entry, error);
    }
  }
  return true;
}

bool settings_parse_target(const char* const url, Target* const target, Error* const error)
{
  const char* names[KEY_COUNT + 1] = {NULL};
  size_t count = 0;
  for (const Key* key = rig_keys; key < rig_keys + KEY_COUNT; ++key) {
    const bool is_the_urls_own =
        key->offset == AT(to) || key->offset == AT(pixels) || key->offset == AT(universe);
    if (key->scopes & IN_FIXTURES && !is_the_urls_own) {
      names[count++] = key->name;
    }
  }
  return target_parse(url, names, target, error);
}
