// SPDX-License-Identifier: ISC

#include "tools/ports/describe.h"

#include <stdio.h>

static const char* const units[] = {
    [UNIT_NONE] = "",    [UNIT_DB] = " dBFS",          [UNIT_HZ] = " Hz",
    [UNIT_DEGREE] = "°", [UNIT_MIDI_NOTE] = " (MIDI)", [UNIT_BPM] = " bpm",
};

static void print_values(const Port* const port)
{
  if (port->scale == SCALE_TOGGLE) {
    printf("0 off, 1 on");
  } else if (port->points) {
    const char* const separator = port->scale == SCALE_CHOICE ? ", " : " to ";
    for (const ScalePoint* point = port->points; point->label; ++point) {
      printf("%s%g %s", point == port->points ? "" : separator, point->value, point->label);
    }
  } else {
    printf("%g to %g%s", port->range.minimum, port->range.maximum, units[port->unit]);
  }
}

static void print_indices(const PortId id)
{
  for (Variant variant = 0; variant < VARIANT_COUNT; ++variant) {
    printf("%s", variant ? "/" : "");
    if (port_exists(variant, id)) {
      printf("%u", port_index(variant, id));
    } else {
      printf("–");
    }
  }
}

static bool is_control(const PortKind kind)
{
  return kind == KIND_CONTROL_IN || kind == KIND_CONTROL_OUT;
}

static void print_row(const PortId id)
{
  const Port* const port = port_info(id);
  printf("| `%s` | %s | ", port->symbol, port->name);
  if (is_control(port->kind)) {
    print_values(port);
    printf(" | ");
  }
  if (port->kind == KIND_CONTROL_IN) {
    printf("%g | ", port->range.initial);
  }
  printf("%s | ", port->comment);
  print_indices(id);
  puts(" |");
}

static void print_controls(const PortKind kind)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_info(id)->kind == kind) {
      print_row(id);
    }
  }
}

void print_manual(void)
{
  puts("<!-- Generated: BUILD/tools/ports/describe manual > docs/ports.md -->\n\n"
       "# Ports\n\n"
       "[The plugin](plugin.md) explains how they work together. A LADSPA port's name is its\n"
       "symbol. The last column gives a port's index in each plugin that has it, in this order:\n");
  for (Variant variant = 0; variant < VARIANT_COUNT; ++variant) {
    printf("%d. `%s`\n", (int)variant + 1, variant_identifier(variant));
  }

  puts("\n## Control inputs\n\n"
       "A value out of range is clamped, and NaN means the default.\n\n"
       "| symbol | name | values | default | meaning | index |\n|---|---|---|---|---|---|");
  print_controls(KIND_CONTROL_IN);

  puts("\n## Control outputs\n\n"
       "| symbol | name | values | meaning | index |\n|---|---|---|---|---|");
  print_controls(KIND_CONTROL_OUT);

  puts("\n## Audio, events and CV\n\n| symbol | name | meaning | index |\n|---|---|---|---|");
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (!is_control(port_info(id)->kind)) {
      print_row(id);
    }
  }
}
