// SPDX-License-Identifier: ISC

#include "wire/ports.h"

#include "lib/scalar.h"
#include "wire/uris.h"

#include <math.h>
#include <string.h>

static const struct {
  const char* identifier;
  const char* name;
} variants[VARIANT_COUNT] = {
    [VARIANT_MONO] = {URI_MONO, "Chordlight Mono"},
    [VARIANT_STEREO] = {URI_STEREO, "Chordlight Stereo"},
    [VARIANT_CV] = {URI_CV, "Chordlight CV"},
    [VARIANT_LADSPA_MONO] = {"chordlight_mono", "Chordlight Mono"},
    [VARIANT_LADSPA_STEREO] = {"chordlight_stereo", "Chordlight Stereo"},
};

bool port_exists(const Variant variant, const PortId id)
{
  return !(port_info(id)->absent_from & 1U << variant);
}

uint32_t port_index(const Variant variant, const PortId id)
{
  uint32_t index = 0;
  for (PortId earlier = 0; earlier < id; ++earlier) {
    index += port_exists(variant, earlier);
  }
  return index;
}

PortId port_at(const Variant variant, const uint32_t index)
{
  uint32_t next_index = 0;
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_exists(variant, id) && next_index++ == index) {
      return id;
    }
  }
  return PORT_COUNT;
}

float port_clamp(const PortId id, const float value)
{
  const Port* const port = port_info(id);
  if (isnan(value)) {
    return port->range.initial;
  }
  if (port->scale == SCALE_TOGGLE) {
    return value > 0 ? 1 : 0; // As both LV2 and LADSPA define a toggle.
  }
  const float clamped = clamp(value, port->range.minimum, port->range.maximum);
  return port->scale == SCALE_CONTINUOUS ? clamped : roundf(clamped);
}

const char* variant_identifier(const Variant variant)
{
  return variants[variant].identifier;
}

const char* variant_name(const Variant variant)
{
  return variants[variant].name;
}

Variant variant_find(const char* const identifier)
{
  Variant variant = 0;
  while (variant < VARIANT_COUNT && strcmp(variants[variant].identifier, identifier) != 0) {
    ++variant;
  }
  return variant;
}
