// SPDX-License-Identifier: ISC

#include "plugin/lv2/position.h"

#include <lv2/atom/util.h>
#include <lv2/time/time.h>

// No host means more than this in any property.
static const double largest_value = 1e4;

static const double ratio_tolerance = 0.1;
static const double tolerance_beats = 0.02;

void position_reader_init(PositionReader* const reader, const LV2_URID_Map* const map)
{
  *reader = (PositionReader){.stated_unit = 4};
  if (map) {
    reader->object = map->map(map->handle, LV2_ATOM__Object);
    reader->blank = map->map(map->handle, LV2_ATOM__Blank);
    reader->position = map->map(map->handle, LV2_TIME__Position);
    reader->int_type = map->map(map->handle, LV2_ATOM__Int);
    reader->long_type = map->map(map->handle, LV2_ATOM__Long);
    reader->float_type = map->map(map->handle, LV2_ATOM__Float);
    reader->double_type = map->map(map->handle, LV2_ATOM__Double);
    reader->bar_beat = map->map(map->handle, LV2_TIME__barBeat);
    reader->beat_unit = map->map(map->handle, LV2_TIME__beatUnit);
    reader->beats_per_bar = map->map(map->handle, LV2_TIME__beatsPerBar);
    reader->beats_per_minute = map->map(map->handle, LV2_TIME__beatsPerMinute);
    reader->speed = map->map(map->handle, LV2_TIME__speed);
  }
}

// Hosts differ in the types that they use.
static double number_in(const PositionReader* const reader, const LV2_Atom* const atom)
{
  if (atom->type == reader->float_type) {
    return ((const LV2_Atom_Float*)atom)->body;
  }
  if (atom->type == reader->double_type) {
    return ((const LV2_Atom_Double*)atom)->body;
  }
  if (atom->type == reader->int_type) {
    return ((const LV2_Atom_Int*)atom)->body;
  }
  return atom->type == reader->long_type ? (double)((const LV2_Atom_Long*)atom)->body : NAN;
}

static void take(double* const member, const double value, const double least)
{
  *member = value >= least && value <= largest_value ? value : *member;
}

// A host does not say which notes it counts, but two places in a row show it. `stated_beats` lie
// between them by its tempo. Returns whether the place has just leapt to the start of a beat.
static bool learn_units(PositionReader* const reader, const double place, const double stated_beats,
                        const double beats_per_bar)
{
  const double quarters_per_beat = 4 / reader->stated_unit;
  const double moved = place - reader->stated_place;
  const double leap = remainder(moved - stated_beats - (1 - quarters_per_beat), beats_per_bar);
  const bool has_leapt = fabs(leap) < tolerance_beats;
  if (has_leapt) {
    reader->tempo_in_quarters = reader->fraction_in_quarters = true;
  } else if (place - floor(place) > quarters_per_beat + tolerance_beats) {
    reader->fraction_in_quarters = false;
  }

  const double ratio = moved / stated_beats;
  if (fabs(ratio * quarters_per_beat - 1) < ratio_tolerance) {
    reader->tempo_in_quarters = true;
  } else if (fabs(ratio - 1) < ratio_tolerance) {
    reader->tempo_in_quarters = reader->fraction_in_quarters;
  }
  return has_leapt;
}

// Where a beat is a half note, a fraction in quarters runs on past 1, and can be read in two ways.
static double place_in_beats(const PositionReader* const reader, const double place,
                             const bool has_leapt, const HostTransport* const expected)
{
  const double scale = reader->fraction_in_quarters ? reader->stated_unit / 4 : 1;
  const double later = floor(place) + (place - floor(place)) * scale;
  if (scale >= 1 || has_leapt) {
    return later;
  }
  const double bar = expected->beats_per_bar;
  const double earlier = fmod(later - 1 + scale + bar, bar);
  const bool is_earlier = fabs(remainder(earlier - expected->bar_place, bar)) <
                          fabs(remainder(later - expected->bar_place, bar));
  return is_earlier ? earlier : later;
}

void position_read(PositionReader* const reader, const LV2_Atom* const atom, const uint64_t sample,
                   const double rate_hz, HostTransport* const transport)
{
  const LV2_Atom_Object* const object = (const LV2_Atom_Object*)atom;
  const bool is_object = atom->type == reader->object || atom->type == reader->blank;
  if (!reader->position || !is_object || atom->size < sizeof object->body ||
      object->body.otype != reader->position) {
    return;
  }
  const double minutes = (double)(sample - transport->position) / (60 * rate_hz);
  const double stated_beats = minutes * transport->speed * reader->stated_bpm;
  transport->bar_place = transport_bar_place(transport, sample, rate_hz);
  transport->position = sample;

  double place = NAN;
  LV2_ATOM_OBJECT_FOREACH (object, property) {
    const double value = number_in(reader, &property->value);
    if (property->key == reader->bar_beat) {
      take(&place, value, 0);
    } else if (property->key == reader->beats_per_bar) {
      take(&transport->beats_per_bar, value, 1);
    } else if (property->key == reader->beats_per_minute) {
      take(&reader->stated_bpm, value, 1);
    } else if (property->key == reader->beat_unit) {
      take(&reader->stated_unit, value, 1);
    } else if (property->key == reader->speed) {
      take(&transport->speed, value, -largest_value);
    }
  }

  if (!isnan(place)) {
    const bool is_telling =
        reader->stated_unit != 4 && stated_beats > 0 && transport_is_known(transport);
    const bool has_leapt =
        is_telling && learn_units(reader, place, stated_beats, transport->beats_per_bar);
    transport->bar_place = place_in_beats(reader, place, has_leapt, transport);
  }
  reader->stated_place = place;
  transport->tempo_bpm =
      reader->stated_bpm * (reader->tempo_in_quarters ? reader->stated_unit / 4 : 1);
}
