// SPDX-License-Identifier: ISC

#include "companion/show/flashes.h"

#include "companion/show/region.h"

/// Returns whether a member may flash by more than its group's picture would tell: as a lamp among
/// pixels, in another colour or size than it has there, or with a picture of its own.
static bool stands_out(const Light* const member)
{
  const Fixture* const fixture = member->fixture;
  const bool has_lamps = fixture->kind == FIXTURE_DMX || fixture->layout.shape == LAYOUT_GROUP;
  return (has_lamps && fixture->group->layout.shape != LAYOUT_GROUP) ||
         !fixture_mixes_colours(fixture) || !region_fits(fixture->region, fixture->layout) ||
         member->pattern || mixer_yielded_share(member->mixer) < 1;
}

/// A relay's picture is only ever on a screen.
static bool is_limited_alone(const Light* const light)
{
  return light->group ? stands_out(light) : light->fixture->kind == FIXTURE_RELAY;
}

static void dim_members(const Light* const lights, const size_t count)
{
  float gains[RIG_MAX_FIXTURES];
  for (size_t i = count; i-- > 0;) {
    const Light* const light = &lights[i];
    const float groups_gain = light->group ? gains[light->group - lights] : 1;
    if (groups_gain < 1) {
      canvas_dim(light_canvas(light), groups_gain);
    }
    const bool was_limited = !light->group || stands_out(light);
    gains[i] = groups_gain * (was_limited ? limiter_last_gain(light->limiter) : 1);
  }
}

void flashes_limit(const Light* const lights, const size_t count, Limiter* const shared,
                   const float elapsed_seconds)
{
  Limited seen[RIG_MAX_FIXTURES];
  size_t seen_count = 0;
  for (const Light* light = lights; light < lights + count; ++light) {
    light_darken_gaps(light);
    if (shared && is_limited_alone(light)) {
      limiter_apply(light->limiter, elapsed_seconds, light->pixels);
    } else if (!light->group) {
      seen[seen_count++] = (Limited){light->limiter, light->pixels};
    }
    if (light->group) {
      region_paste(light_canvas(light), light->fixture->region, light_canvas(light->group));
    }
  }
  if (shared) {
    limiter_apply_together(shared, elapsed_seconds, seen, seen_count);
    dim_members(lights, count);
  }
}
