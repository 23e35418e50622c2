// SPDX-License-Identifier: ISC

#include "companion/console/describe.h"

#include "companion/base/text.h"
#include "companion/console/describe_rig.h"
#include "companion/control/json_text.h"

#include <stdlib.h>
#include <string.h>

static const char* const scale_names[] = {
    [SCALE_CONTINUOUS] = "continuous",
    [SCALE_INTEGER] = "integer",
    [SCALE_CHOICE] = "choice",
    [SCALE_TOGGLE] = "toggle",
};

static const char* const unit_names[] = {
    [UNIT_NONE] = "",          [UNIT_DB] = "dB",          [UNIT_HZ] = "Hz",
    [UNIT_DEGREE] = "degrees", [UNIT_MIDI_NOTE] = "note", [UNIT_BPM] = "bpm",
};

static json_t* list_controls(void)
{
  json_t* const list = json_array();
  for (const Control* control = controls; control < controls + control_count; ++control) {
    json_t* const keys = json_array();
    for (size_t i = 0; i < parameters_count(&control->parameters); ++i) {
      json_array_append_new(keys, json_string(control->parameters.names[i]));
    }
    json_array_append_new(list, json_pack("{ss so}", "name", control->name, "keys", keys));
  }
  return list;
}

static json_t* list_looks(void)
{
  json_t* const list = json_array();
  for (const LookType* look = look_types; look < look_types + look_type_count; ++look) {
    json_t* const parameters = json_array();
    for (Parameter i = 0; i < PARAMETER_COUNT; ++i) {
      if (look_type_uses(look, i)) {
        json_array_append_new(parameters, json_string(parameter_names[i]));
      }
    }
    json_array_append_new(list, json_pack("{ss ss so}", "name", look->name, "summary",
                                          look->summary, "parameters", parameters));
  }
  return list;
}

static json_t* list_themes(void)
{
  json_t* const list = json_array();
  for (const ThemeType* theme = theme_types; theme < theme_types + theme_type_count; ++theme) {
    json_array_append_new(list, json_pack("{ss ss ss}", "name", theme->name, "summary",
                                          theme->summary, "colours", theme->colours));
  }
  return list;
}

static json_t* list_patterns(void)
{
  json_t* const list = json_array();
  for (const Pattern* pattern = patterns; pattern < patterns + pattern_count; ++pattern) {
    json_array_append_new(list,
                          json_pack("{ss ss}", "name", pattern->name, "summary", pattern->meaning));
  }
  return list;
}

static json_t* list_presets(const Host* const host)
{
  json_t* const list = json_array();
  for (size_t i = 0; host && host_preset(host, i); ++i) {
    json_array_append_new(list, json_text(host_preset(host, i)));
  }
  return list;
}

static json_t* describe_port(const Port* const port)
{
  json_t* const points = json_array();
  for (const ScalePoint* point = port->points; point && point->label; ++point) {
    json_array_append_new(points,
                          json_pack("{sf ss}", "value", point->value, "label", point->label));
  }
  // clang-format off
  return json_pack("{ss ss ss ss ss sf sf so}",
                   "name", port->symbol,
                   "label", port->name,
                   "summary", port->comment,
                   "scale", scale_names[port->scale],
                   "unit", unit_names[port->unit],
                   "minimum", port->range.minimum,
                   "maximum", port->range.maximum,
                   "points", points);
  // clang-format on
}

static json_t* list_ports(const Host* const host)
{
  json_t* const list = json_array();
  for (PortId id = 0; host && id < PORT_COUNT; ++id) {
    if (host_offers(id)) {
      json_array_append_new(list, describe_port(port_info(id)));
    }
  }
  return list;
}

json_t* describe_catalogue(const ControlContext context)
{
  // clang-format off
  return json_pack("{ss so so so so so so so}",
                   "version", CHORDLIGHT_VERSION,
                   "controls", list_controls(),
                   "looks", list_looks(),
                   "themes", list_themes(),
                   "keys", describe_keys(),
                   "patterns", list_patterns(),
                   "presets", list_presets(context.host),
                   "plugin", list_ports(context.host));
  // clang-format on
}

static json_t* describe_device(const Device* const device)
{
  // clang-format off
  return json_pack("{ss so so sb}",
                   "kind", device_kind_name(device->kind),
                   "name", json_text(device->name),
                   "url", json_text(device->url),
                   "is_guess", device->is_guess);
  // clang-format on
}

json_t* describe_discovery(const Discovery* const discovery)
{
  json_t* const devices = json_array();
  for (size_t i = 0; i < discovery->device_count; ++i) {
    json_array_append_new(devices, describe_device(&discovery->devices[i]));
  }
  json_t* const problems = json_array();
  for (DeviceKind kind = 0; kind < DEVICE_KIND_COUNT; ++kind) {
    const char* const problem = discovery->problems[kind].text;
    if (*problem) {
      json_array_append_new(problems, json_pack("{ss so}", "kind", device_kind_name(kind),
                                                "problem", json_text(problem)));
    }
  }
  return json_pack("{so so}", "devices", devices, "problems", problems);
}
