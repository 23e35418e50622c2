// SPDX-License-Identifier: ISC

#include "companion/host/bundle.h"

#include "companion/host/bundle_path.h"
#include "wire/uris.h"

#include <lv2/atom/atom.h>
#include <lv2/presets/presets.h>

#include <stdlib.h>
#include <string.h>

// Both are far more than our own bundle needs.
enum {
  MAX_URIS = 256,
  MAX_PRESETS = 64
};

struct Bundle {
  LilvWorld* world;
  LV2_URID_Map map;
  char* uris[MAX_URIS];
  LilvNode* presets[MAX_PRESETS];
  size_t preset_count;
};

typedef struct {
  PortSetter set;
  void* context;
  LV2_URID float_type;
  LV2_URID int_type;
} PresetReader;

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* const uri)
{
  char** const uris = ((Bundle*)handle)->uris;
  for (LV2_URID i = 0; i < MAX_URIS; ++i) {
    if (!uris[i]) {
      uris[i] = strdup(uri);
    }
    if (uris[i] && !strcmp(uris[i], uri)) {
      return i + 1;
    }
  }
  return 0;
}

static const LilvPlugin* find_plugin(const Bundle* const bundle, const Variant variant)
{
  LilvNode* const uri = lilv_new_uri(bundle->world, variant_identifier(variant));
  const LilvPlugin* const plugin =
      lilv_plugins_get_by_uri(lilv_world_get_all_plugins(bundle->world), uri);
  lilv_node_free(uri);
  return plugin;
}

static void load_world(LilvWorld* const world)
{
  // Reading every plugin on the system is slow, and might turn up another release of ours.
  char path[PATH_MAX];
  if (!bundle_path_find(path)) {
    lilv_world_load_all(world);
    return;
  }
  LilvNode* const uri = lilv_new_file_uri(world, NULL, path);
  lilv_world_load_bundle(world, uri);
  lilv_node_free(uri);
}

static void list_presets(Bundle* const bundle)
{
  LilvNode* const is_a = lilv_new_uri(bundle->world, LILV_NS_RDF "type");
  LilvNode* const preset_class = lilv_new_uri(bundle->world, LV2_PRESETS__Preset);
  LilvNodes* const presets = lilv_world_find_nodes(bundle->world, NULL, is_a, preset_class);
  LILV_FOREACH (nodes, i, presets) {
    const LilvNode* const preset = lilv_nodes_get(presets, i);
    if (bundle->preset_count < MAX_PRESETS &&
        !strncmp(lilv_node_as_string(preset), URI_PRESET_PREFIX, strlen(URI_PRESET_PREFIX))) {
      bundle->presets[bundle->preset_count++] = lilv_node_duplicate(preset);
    }
  }
  lilv_nodes_free(presets);
  lilv_node_free(preset_class);
  lilv_node_free(is_a);
}

Bundle* bundle_new(Error* const error)
{
  Bundle* const bundle = calloc(1, sizeof(Bundle));
  if (bundle) {
    bundle->world = lilv_world_new();
  }
  if (!bundle || !bundle->world) {
    free(bundle);
    error_set(error, "out of memory");
    return NULL;
  }

  bundle->map = (LV2_URID_Map){bundle, map_uri};
  load_world(bundle->world);
  if (!find_plugin(bundle, VARIANT_STEREO)) {
    bundle_free(bundle);
    error_set(error, "cannot find the plugin chordlight.lv2; install chordlight again, "
                     "or set LV2_PATH to the folder that holds it");
    return NULL;
  }
  list_presets(bundle);
  return bundle;
}

void bundle_free(Bundle* const bundle)
{
  if (!bundle) {
    return;
  }
  for (size_t i = 0; i < bundle->preset_count; ++i) {
    lilv_node_free(bundle->presets[i]);
  }
  for (size_t i = 0; i < MAX_URIS; ++i) {
    free(bundle->uris[i]);
  }
  lilv_world_free(bundle->world);
  free(bundle);
}

const LV2_URID_Map* bundle_urid_map(const Bundle* const bundle)
{
  return &bundle->map;
}

LilvInstance* bundle_instantiate(Bundle* const bundle, const Variant variant, const double rate_hz,
                                 Error* const error)
{
  // Ports are only ever added at the end, so their number tells whether they are this release's.
  const LilvPlugin* const plugin = find_plugin(bundle, variant);
  if (!plugin || lilv_plugin_get_num_ports(plugin) != port_index(variant, PORT_COUNT)) {
    error_set(error, "the plugin %s is not of this release; install chordlight again",
              variant_identifier(variant));
    return NULL;
  }

  const LV2_Feature map = {LV2_URID__map, &bundle->map};
  const LV2_Feature* const features[] = {&map, NULL};
  LilvInstance* const instance = lilv_plugin_instantiate(plugin, rate_hz, features);
  if (!instance) {
    error_set(error, "cannot start the plugin at %g Hz; use 8 to 384 kHz, or install it again",
              rate_hz);
  }
  return instance;
}

const char* bundle_preset(const Bundle* const bundle, const size_t index)
{
  if (index >= bundle->preset_count) {
    return NULL;
  }
  return lilv_node_as_string(bundle->presets[index]) + strlen(URI_PRESET_PREFIX);
}

static void read_value(const char* const symbol, void* const context, const void* const value,
                       const uint32_t size, const uint32_t type)
{
  (void)size;
  const PresetReader* const reader = context;
  if (type == reader->float_type) {
    reader->set(reader->context, symbol, *(const float*)value);
  } else if (type == reader->int_type) {
    reader->set(reader->context, symbol, (float)*(const int32_t*)value);
  }
}

bool bundle_read_preset(Bundle* const bundle, const size_t index, const PortSetter set,
                        void* const context, Error* const error)
{
  const LilvNode* const preset = bundle->presets[index];
  LilvState* const state = lilv_world_load_resource(bundle->world, preset) < 0
                               ? NULL
                               : lilv_state_new_from_world(bundle->world, &bundle->map, preset);
  if (!state) {
    return error_set(error, "cannot read the preset \"%s\"; install chordlight again",
                     bundle_preset(bundle, index));
  }
  PresetReader reader = {set, context, map_uri(bundle, LV2_ATOM__Float),
                         map_uri(bundle, LV2_ATOM__Int)};
  lilv_state_emit_port_values(state, read_value, &reader);
  lilv_state_free(state);
  return true;
}
