// SPDX-License-Identifier: ISC

#include "tools/ports/describe.h"

#include <math.h>
#include <stdio.h>

static const char* const kinds[] = {
    [KIND_CONTROL_IN] = "LADSPA_PORT_INPUT | LADSPA_PORT_CONTROL",
    [KIND_CONTROL_OUT] = "LADSPA_PORT_OUTPUT | LADSPA_PORT_CONTROL",
    [KIND_AUDIO_IN] = "LADSPA_PORT_INPUT | LADSPA_PORT_AUDIO",
    [KIND_AUDIO_OUT] = "LADSPA_PORT_OUTPUT | LADSPA_PORT_AUDIO",
};

// GStreamer rounds a whole number's default down, so a range's middle must not fall short of it.
static const float upward_nudge = 1.0000005F;

/*
  Returns the hint that gives a range's initial value.

  LADSPA cannot state just any default. Where no hint fits, this widens the range until the value
  is at its middle. That does no harm, since the plugin clamps what it reads.
*/
static const char* fit_default(ChordlightRange* const range)
{
  const float initial = range->initial;
  if (initial == range->minimum) {
    return "LADSPA_HINT_DEFAULT_MINIMUM";
  }
  if (initial == range->maximum) {
    return "LADSPA_HINT_DEFAULT_MAXIMUM";
  }
  if (initial == 440) {
    return "LADSPA_HINT_DEFAULT_440";
  }
  if (initial == 0.75F * range->minimum + 0.25F * range->maximum) {
    return "LADSPA_HINT_DEFAULT_LOW";
  }
  if (range->minimum > 0) {
    const float ratio = fmaxf(initial / range->minimum, range->maximum / initial);
    *range = (ChordlightRange){initial / ratio * upward_nudge, initial * ratio, initial};
    return "LADSPA_HINT_DEFAULT_MIDDLE | LADSPA_HINT_LOGARITHMIC";
  }
  const float distance = fmaxf(initial - range->minimum, range->maximum - initial);
  *range = (ChordlightRange){initial - distance, initial + distance, initial};
  return "LADSPA_HINT_DEFAULT_MIDDLE";
}

static void print_hint(const Port* const port)
{
  ChordlightRange range = port->range;
  if (port->kind == KIND_AUDIO_IN || port->kind == KIND_AUDIO_OUT) {
    printf("{0, 0, 0}");
  } else if (port->scale == SCALE_TOGGLE) {
    printf("{LADSPA_HINT_TOGGLED | LADSPA_HINT_DEFAULT_%g, 0, 1}", range.initial);
  } else {
    printf("{LADSPA_HINT_BOUNDED_BELOW | LADSPA_HINT_BOUNDED_ABOVE");
    if (port->scale != SCALE_CONTINUOUS) {
      printf(" | LADSPA_HINT_INTEGER");
    }
    printf(" | %s", fit_default(&range)); // sox wants one even of an output.
    printf(", %#.9gF, %#.9gF}", range.minimum, range.maximum);
  }
}

static void print_kind(const Port* const port)
{
  printf("%s", kinds[port->kind]);
}

static void print_name(const Port* const port)
{
  printf("\"%s\"", port->symbol);
}

static void print_array(const Variant variant, const char* const type, const char* const suffix,
                        void (*const print_element)(const Port*))
{
  printf("\nstatic %s const %s_%s[] = {\n", type, variant_identifier(variant), suffix);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_exists(variant, id)) {
      printf("  ");
      print_element(port_info(id));
      puts(",");
    }
  }
  puts("};");
}

static void print_plugin(const Variant variant, const char* const macro)
{
  print_array(variant, "LADSPA_PortDescriptor", "kinds", print_kind);
  print_array(variant, "const char*", "names", print_name);
  print_array(variant, "LADSPA_PortRangeHint", "hints", print_hint);

  const char* const label = variant_identifier(variant);
  printf("\n#define %s .Label = \"%s\", .Name = \"%s\", .PortCount = %u, \\\n", macro, label,
         variant_name(variant), port_index(variant, PORT_COUNT));
  printf("  .PortDescriptors = %s_kinds, .PortNames = %s_names, .PortRangeHints = %s_hints\n",
         label, label, label);
}

void print_ladspa(void)
{
  puts("// Generated from wire/port_table.c.");
  print_plugin(VARIANT_LADSPA_MONO, "MONO_FIELDS");
  print_plugin(VARIANT_LADSPA_STEREO, "STEREO_FIELDS");
}
