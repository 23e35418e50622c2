// SPDX-License-Identifier: ISC

#include "plugin/engine/engine.h"

#include <ladspa.h>

#include <stdlib.h>

// Generated from the port table, so that the descriptors can be constant.
#include "ladspa_ports.h"

// From "CL" in ASCII, above the numbers that ladspa.org hands out and within its 24 bits.
enum {
  MONO_ID = 0x434C01,
  STEREO_ID = 0x434C02
};

static LADSPA_Handle instantiate(const LADSPA_Descriptor* const descriptor,
                                 const unsigned long rate_hz)
{
  Engine* const engine = malloc(sizeof(Engine));
  if (!engine || !engine_init(engine, variant_find(descriptor->Label), (double)rate_hz)) {
    free(engine);
    return NULL;
  }
  return engine;
}

static void connect_port(LADSPA_Handle handle, const unsigned long index, LADSPA_Data* const buffer)
{
  Engine* const engine = handle;
  wiring_connect(&engine->wiring, (uint32_t)index, buffer);
}

static void activate(LADSPA_Handle handle)
{
  engine_activate(handle);
}

static void run(LADSPA_Handle handle, const unsigned long sample_count)
{
  engine_begin(handle);
  for (size_t done = 0; done < sample_count;) {
    engine_advance(handle, &done, sample_count);
  }
  engine_end(handle);
}

static void deactivate(LADSPA_Handle handle)
{
  engine_deactivate(handle);
}

static void cleanup(LADSPA_Handle handle)
{
  engine_destroy(handle);
  free(handle);
}

#define SHARED_FIELDS                                                                              \
  .Properties = LADSPA_PROPERTY_HARD_RT_CAPABLE, .Maker = "Chordlight", .Copyright = "ISC",        \
  .instantiate = instantiate, .connect_port = connect_port, .activate = activate, .run = run,      \
  .deactivate = deactivate, .cleanup = cleanup

__attribute__((visibility("default"))) const LADSPA_Descriptor*
ladspa_descriptor(const unsigned long index)
{
  static const LADSPA_Descriptor descriptors[] = {
      {.UniqueID = MONO_ID, MONO_FIELDS, SHARED_FIELDS},
      {.UniqueID = STEREO_ID, STEREO_FIELDS, SHARED_FIELDS},
  };
  return index < sizeof descriptors / sizeof descriptors[0] ? &descriptors[index] : NULL;
}
