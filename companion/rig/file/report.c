// SPDX-License-Identifier: ISC

#include "companion/rig/file/report.h"

#include "companion/look/colour_text.h"
#include "companion/look/rgb.h"
#include "companion/output/capacity.h"
#include "companion/output/url.h"
#include "companion/rig/file/placement.h"

#include <math.h>

static const char* plural(const size_t count)
{
  return count == 1 ? "" : "s";
}

static void print_output(const RigOutput* const output, const float rig_fps, FILE* const out)
{
  const Target* const target = &output->target;
  fprintf(out, "%s: %s", target->name, target_protocol_name(target));
  if (target->payload == PAYLOAD_DMX) {
    const size_t count = placement_universe_count(output);
    fprintf(out, ", universe%s %u", plural(count), target->universe);
    if (count > 1) {
      fprintf(out, "-%zu", target->universe + count - 1);
    }
  } else if (target->payload == PAYLOAD_PIXELS) {
    const size_t count = output->shape.channel_count / output->shape.pixel_size;
    fprintf(out, ", %zu pixel%s", count, plural(count));
  }
  const double max_fps = target_max_fps(target, output->shape);
  if (max_fps < rig_fps) {
    fprintf(out, ", at most %.3g frames a second", max_fps);
  }
  fputc('\n', out);
  Error warning;
  if (target_has_warning(target, output->shape, &warning)) {
    fprintf(out, "  warning: %s\n", warning.text);
  }
}

/// Prints where the units from `first` to `last` are.
static void print_place(const Fixture* const fixture, const RigOutput* const output,
                        const size_t first, const size_t last, FILE* const out)
{
  char place[PLACEMENT_TEXT_SIZE];
  placement_describe(output, fixture->offsets[first],
                     fixture->offsets[last] + fixture->unit_size - 1, place);
  fputs(place, out);
}

static void print_map(const PixelMap* const map, FILE* const out)
{
  size_t dark_count = 0;
  for (size_t i = 0; i < map->led_count; ++i) {
    dark_count += map->cells[i] == MAP_NO_CELL;
  }
  fprintf(out, ", mapped to %zu x %zu", map->width, map->height);
  if (dark_count) {
    fprintf(out, " with %zu left dark", dark_count);
  }
}

static void print_wiring(const Fixture* const fixture, FILE* const out)
{
  if (fixture->map) {
    print_map(fixture->map, out);
  } else if (fixture->kind == FIXTURE_MATRIX) {
    fprintf(out, ", %zu x %zu", fixture->layout.width, fixture->layout.height);
  }
  if (fixture->order[0]) {
    fprintf(out, ", %s", fixture->order);
  }
  fputs(fixture->serpentine ? ", serpentine" : "", out);
  fputs(fixture->reverse ? ", reversed" : "", out);
  if (fixture->rotate_degrees) {
    fprintf(out, ", rotated by %ld", fixture->rotate_degrees);
  }
}

static void print_source(const Fixture* const fixture, FILE* const out)
{
  if (fixture->source_id == FIXTURE_ANY_SOURCE) {
    fputs("any source", out);
  } else {
    fprintf(out, "source %ld", fixture->source_id);
  }
  if (fixture->delay_seconds > 0) {
    fprintf(out, ", delay %g ms", fixture->delay_seconds * 1000);
  }
  if (fixture->release_seconds > 0) {
    fprintf(out, ", release after %g s", fixture->release_seconds);
  }
}

/// Prints where a style differs from another.
static void print_style(const Style* const style, const Style* const usual, FILE* const out)
{
  char text[THEME_TEXT_SIZE];
  if (!theme_equals(&style->theme, &usual->theme)) {
    theme_describe(&style->theme, text);
    fprintf(out, ", theme %s", text);
  }
  if (style->pulse != usual->pulse) {
    fprintf(out, ", pulse %g%%", style->pulse * 100);
  }
  if (style->idle != usual->idle) {
    fprintf(out, ", idle %s", style->idle ? style->idle->name : "off");
  }
  if (style->speed != usual->speed) {
    fprintf(out, ", speed %g", style->speed);
  }
  if (style->size != usual->size) {
    fprintf(out, ", size %g", style->size);
  }
  if (style->direction != usual->direction) {
    fprintf(out, ", %s", direction_names[style->direction]);
  }
  if (!rgb_equals(style->colour, usual->colour)) {
    colour_describe(style->colour, text);
    fprintf(out, ", colour %s", text);
  }
}

static void print_levels(const Fixture* const fixture, FILE* const out)
{
  const ChordlightRgb balance = fixture->white_balance;
  fprintf(out, ", look %s, brightness %g%%, gamma %g%s", fixture->look->name,
          fixture->brightness * 100, fixture->gamma, fixture->dither ? ", dither" : "");
  const Style usual = style_default();
  print_style(&fixture->style, &usual, out);
  if (balance.red < 1 || balance.green < 1 || balance.blue < 1) {
    fprintf(out, "\n    white balance %g%%, %g%%, %g%%", balance.red * 100, balance.green * 100,
            balance.blue * 100);
  }
  if (fixture->max_amperes > 0) {
    fprintf(out, "\n    at most %g A, at %g mA a pixel", fixture->max_amperes,
            fixture->pixel_amperes * 1000);
  }
}

static void print_wheel(const ColourWheel* const wheel, FILE* const out)
{
  for (size_t i = 0; i < wheel->slot_count; ++i) {
    char colour[COLOUR_TEXT_SIZE];
    colour_describe(wheel->slots[i].colour, colour);
    fprintf(out, "%s%s%s: %d", i ? "," : "", i % 6 ? " " : "\n           ", colour,
            wheel_slot_value(&wheel->slots[i]));
  }
  fputc('\n', out);
}

static void print_channel(const Profile* const profile, const size_t index, const bool moves,
                          FILE* const out)
{
  const ProfileChannel* const channel = &profile->channels[index];
  fprintf(out, "    %3zu  %s%s", index + 1, channel->name, channel->name[0] ? ": " : "");
  if (moves) {
    fprintf(out, "%s%s\n", motor_name(channel->motor), channel->is_fine ? " fine" : "");
    return;
  }
  if (profile_turns(profile, channel)) {
    fputs("wheel", out);
    print_wheel(&profile->wheel, out);
    return;
  }
  if (channel->role == ROLE_FIXED) {
    const bool lacks_colours = channel->motor == MOTOR_WHEEL && !channel->is_set;
    fprintf(out, "%d%s\n", channel->value,
            lacks_colours ? ", as its colours are unknown (list them in \"wheel\")" : "");
    return;
  }
  fprintf(out, "%s%s", role_name(channel->role), channel->is_fine ? " fine" : "");
  if (channel->dimming != DIMMING_ALONE) {
    fputs(channel->dimming == DIMMING_GATE ? ", full while lit" : ", with the brightness", out);
  } else if (profile->head_count > 1) {
    fprintf(out, " of head %d", channel->head + 1);
  }
  if (channel->low != 0 || channel->high != UINT8_MAX) {
    fprintf(out, ", from %d to %d", channel->low, channel->high);
  }
  fputc('\n', out);
}

/// Prints the room of a lamp's first pan and first tilt.
static void print_travels(const Fixture* const fixture, const size_t lamp, FILE* const out)
{
  const Profile* const profile = fixture->profile;
  for (Motor motor = MOTOR_PAN; motor <= MOTOR_TILT; ++motor) {
    for (const ProfileChannel* channel = profile->channels;
         channel < profile->channels + profile->channel_count; ++channel) {
      Travel travel;
      if (channel->motor == motor &&
          movement_find_travel(&fixture->motion, profile, lamp, channel, &travel)) {
        fprintf(out, ", %s %d-%d (%.0f degrees)", motor_name(motor), (int)travel.from,
                (int)travel.to, fabsf(travel.to - travel.from) * travel.degrees_per_value);
        break;
      }
    }
  }
}

/// Returns whether a fixture's heads ever leave the values of their definition.
static bool is_steered(const Rig* const rig, const Fixture* const fixture)
{
  const MotionSettings* const motion = &fixture->motion;
  bool is_asked = motion->limits[MOTOR_PAN] || motion->limits[MOTOR_TILT];
  for (size_t i = 0; i < rig->scene_count; ++i) {
    is_asked = is_asked || rig->scenes[i].movements[fixture - rig->fixtures];
  }
  return is_asked && movement_is_possible(motion, fixture->profile);
}

/// Returns whether a channel is either byte of a pan or a tilt that has room.
static bool has_travel(const Fixture* const fixture, const size_t index)
{
  const Profile* const profile = fixture->profile;
  for (size_t i = 0; !profile->channels[index].is_set && i < profile->channel_count; ++i) {
    const ProfileChannel* const channel = &profile->channels[i];
    Travel travel;
    if ((i == index || (channel->is_wide && channel->fine == index)) &&
        movement_find_travel(&fixture->motion, profile, 0, channel, &travel)) {
      return true;
    }
  }
  return false;
}

static void print_lamps(const Rig* const rig, const Fixture* const fixture,
                        const RigOutput* const output, FILE* const out)
{
  const bool moves = is_steered(rig, fixture);
  if (moves) {
    fprintf(out, "    movement %s, at most %g degrees a second\n",
            movement_names[fixture->motion.movement], fixture->motion.top_speed);
  }
  for (size_t lamp = 0; lamp < fixture->unit_count; ++lamp) {
    fprintf(out, "    lamp %zu: ", lamp + 1);
    print_place(fixture, output, lamp, lamp, out);
    if (moves) {
      print_travels(fixture, lamp, out);
    }
    fputc('\n', out);
  }
  for (size_t i = 0; i < fixture->profile->channel_count; ++i) {
    print_channel(fixture->profile, i, moves && has_travel(fixture, i), out);
  }
}

static void print_membership(const Fixture* const fixture, FILE* const out)
{
  const Region region = fixture->region;
  if (!fixture->group) {
    return;
  }
  const bool has_rows = fixture->group->layout.shape == LAYOUT_MATRIX;
  fprintf(out, "\n    %s %zu-%zu", has_rows ? "columns" : "pixels", region.left + 1,
          region.left + region.width);
  if (has_rows) {
    fprintf(out, " and rows %zu-%zu", region.top + 1, region.top + region.height);
  }
  fprintf(out, " of [group %s]", fixture->group->name);
}

static void print_group(const Fixture* const group, FILE* const out)
{
  static const char* const units[] = {
      [LAYOUT_STRIP] = "pixels", [LAYOUT_RING] = "pixels in a ring", [LAYOUT_GROUP] = "lamps"};
  const Layout layout = group->layout;
  fprintf(out, "[group %s] %zu ", group->name, layout.width);
  if (layout.shape == LAYOUT_MATRIX) {
    fprintf(out, "x %zu", layout.height);
  } else {
    fputs(units[layout.shape], out);
  }
  print_wiring(group, out);
  if (group->repeat > 1) {
    fprintf(out, ", repeated %ld times", group->repeat);
  }
  fputs(group->mirror ? ", mirrored" : "", out);
  print_membership(group, out);
  fputs("\n\n", out);
}

static void print_fixture(const Rig* const rig, const Fixture* const fixture,
                          const RigOutput* const output, FILE* const out)
{
  fprintf(out, "  [%s %s]", fixture_kind_name(fixture->kind), fixture->name);
  if (fixture->kind == FIXTURE_DMX) {
    fprintf(out, " %zu lamp%s", fixture->unit_count, plural(fixture->unit_count));
  } else if (fixture->kind != FIXTURE_RELAY) {
    fputc(' ', out);
    print_place(fixture, output, 0, fixture->unit_count - 1, out);
  }
  print_wiring(fixture, out);
  print_membership(fixture, out);
  fputs("\n    ", out);
  print_source(fixture, out);
  if (fixture->kind != FIXTURE_RELAY) {
    print_levels(fixture, out);
  }
  fputc('\n', out);
  if (fixture->kind == FIXTURE_DMX) {
    print_lamps(rig, fixture, output, out);
  }
}

static void print_scene(const Rig* const rig, const Scene* const scene, FILE* const out)
{
  fprintf(out, "[scene %s] fade %g s, number %u\n", scene->name, scene->fade_seconds,
          scene->number);
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    const Fixture* const fixture = &rig->fixtures[i];
    const Cue cue = scene->cues[i];
    if (fixture->kind != FIXTURE_RELAY) {
      fprintf(out, "  %s: %s at %.3g%%", fixture->name, cue.look->name,
              powf(cue.level, fixture->gamma) * 100);
      print_style(&cue.style, &fixture->style, out);
      if (scene->movements[i] != fixture->motion.movement && is_steered(rig, fixture)) {
        fprintf(out, ", movement %s", movement_names[scene->movements[i]]);
      }
      const Fixture* const group = fixture->group;
      if (group && !cue_looks_alike(&cue, &scene->cues[group - rig->fixtures])) {
        fprintf(out, ", apart from %s", group->name);
      }
      fputc('\n', out);
    }
  }
}

void report_print(const Rig* const rig, FILE* const out)
{
  for (size_t i = 0; i < rig->output_count; ++i) {
    print_output(&rig->outputs[i], rig->fps, out);
    for (size_t j = 0; j < rig->fixture_count; ++j) {
      if (rig->fixtures[j].output == i) {
        print_fixture(rig, &rig->fixtures[j], &rig->outputs[i], out);
      }
    }
    fputc('\n', out);
  }
  for (size_t i = 0; i < rig->fixture_count; ++i) {
    if (rig->fixtures[i].kind == FIXTURE_GROUP) {
      print_group(&rig->fixtures[i], out);
    }
  }
  for (size_t i = 1; i < rig->scene_count; ++i) {
    print_scene(rig, &rig->scenes[i], out);
    fputc('\n', out);
  }
  fprintf(out, "%g frames a second, flash limit %s, starting in scene \"%s\"\n", rig->fps,
          rig->limit_flashes ? "on" : "off", rig->scenes[rig->start_scene].name);
}
