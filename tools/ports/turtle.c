// SPDX-License-Identifier: ISC

#include "tools/ports/describe.h"

#include "wire/uris.h"

#include <stdio.h>

static const Variant lv2_variants[] = {VARIANT_MONO, VARIANT_STEREO, VARIANT_CV};
enum {
  LV2_VARIANT_COUNT = sizeof lv2_variants / sizeof lv2_variants[0]
};

static const char* const kinds[] = {
    [KIND_CONTROL_IN] = "lv2:InputPort, lv2:ControlPort",
    [KIND_CONTROL_OUT] = "lv2:OutputPort, lv2:ControlPort",
    [KIND_AUDIO_IN] = "lv2:InputPort, lv2:AudioPort",
    [KIND_AUDIO_OUT] = "lv2:OutputPort, lv2:AudioPort",
    [KIND_EVENTS_IN] = "lv2:InputPort, atom:AtomPort",
    [KIND_EVENTS_OUT] = "lv2:OutputPort, atom:AtomPort",
    [KIND_CV_OUT] = "lv2:OutputPort, lv2:CVPort",
};

static const char* const scales[] = {
    [SCALE_INTEGER] = "lv2:integer",
    [SCALE_CHOICE] = "lv2:integer, lv2:enumeration",
    [SCALE_TOGGLE] = "lv2:integer, lv2:toggled",
};

static const char* const units[] = {
    [UNIT_DB] = "units:db",         [UNIT_HZ] = "units:hz",
    [UNIT_DEGREE] = "units:degree", [UNIT_MIDI_NOTE] = "units:midiNote",
    [UNIT_BPM] = "units:bpm",
};

static const char* const designations[PORT_COUNT] = {
    [PORT_ENABLED] = "lv2:enabled", [PORT_FREEWHEEL] = "lv2:freeWheeling",
    [PORT_IN] = "pg:center",        [PORT_OUT] = "pg:center",
    [PORT_IN_L] = "pg:left",        [PORT_OUT_L] = "pg:left",
    [PORT_IN_R] = "pg:right",       [PORT_OUT_R] = "pg:right",
    [PORT_CONTROL] = "lv2:control",
};

static void print_prefixes(void)
{
  puts("# Generated from wire/port_table.c.\n\n"
       "@prefix atom: <http://lv2plug.in/ns/ext/atom#> .\n"
       "@prefix doap: <http://usefulinc.com/ns/doap#> .\n"
       "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
       "@prefix midi: <http://lv2plug.in/ns/ext/midi#> .\n"
       "@prefix pg: <http://lv2plug.in/ns/ext/port-groups#> .\n"
       "@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .\n"
       "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
       "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
       "@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .\n"
       "@prefix time: <http://lv2plug.in/ns/ext/time#> .\n"
       "@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .\n"
       "@prefix units: <http://lv2plug.in/ns/extensions/units#> .");
}

// Prints a property of a port, unless its value is null.
static void print_property(const char* const key, const char* const value)
{
  if (value) {
    printf("\t\t%s %s ;\n", key, value);
  }
}

static void print_values(const Port* const port)
{
  if (port->kind == KIND_CONTROL_IN) {
    printf("\t\tlv2:default %g ;\n", port->range.initial);
  }
  printf("\t\tlv2:minimum %g ;\n", port->range.minimum);
  printf("\t\tlv2:maximum %g ;\n", port->range.maximum);
  print_property("lv2:portProperty", scales[port->scale]);
  print_property("units:unit", units[port->unit]);
  for (const ScalePoint* point = port->points; point && point->label; ++point) {
    printf("\t\tlv2:scalePoint [ rdfs:label \"%s\" ; rdf:value %g ] ;\n", point->label,
           point->value);
  }
}

static void print_port(const Variant variant, const PortId id)
{
  const Port* const port = port_info(id);
  const char* const uri = variant_identifier(variant);
  puts("\tlv2:port [");
  print_property("a", kinds[port->kind]);
  printf("\t\tlv2:index %u ;\n", port_index(variant, id));
  printf("\t\tlv2:symbol \"%s\" ;\n", port->symbol);
  printf("\t\tlv2:name \"%s\" ;\n", port->name);
  printf("\t\trdfs:comment \"%s\" ;\n", port->comment);
  print_property("lv2:designation", designations[id]);
  if (id >= FIRST_OPTIONAL_PORT) {
    print_property("lv2:portProperty", "lv2:connectionOptional");
  }
  if (id == PORT_FREEWHEEL) {
    print_property("lv2:portProperty", "pprops:notOnGUI");
  }

  // Controls join no group, since GStreamer takes every port in one for a channel of audio.
  if (port->kind == KIND_AUDIO_IN || port->kind == KIND_AUDIO_OUT) {
    printf("\t\tpg:group <%s:%s> ;\n", uri, port->kind == KIND_AUDIO_IN ? "input" : "output");
  } else if (port->kind == KIND_EVENTS_IN) {
    print_property("atom:bufferType", "atom:Sequence");
    print_property("atom:supports", id == PORT_MIDI_IN ? "midi:MidiEvent"
                                                       : "time:Position, <" URI_STATUS_REQUEST ">");
  } else if (port->kind == KIND_EVENTS_OUT) {
    print_property("lv2:portProperty", "lv2:connectionOptional");
    print_property("atom:bufferType", "atom:Sequence");
    print_property("atom:supports", "midi:MidiEvent, <" URI_FRAME ">, <" URI_STATUS ">");
    printf("\t\trsz:minimumSize %d ;\n", EVENTS_BUFFER_SIZE);
  } else {
    print_values(port);
  }
  puts("\t] ;");
}

static void print_plugin(const Variant variant)
{
  const char* const uri = variant_identifier(variant);
  const char* const layout = port_exists(variant, PORT_IN_R) ? "pg:StereoGroup" : "pg:MonoGroup";
  printf("\n<%s:input> a pg:InputGroup, %s ;\n", uri, layout);
  puts("\tlv2:symbol \"input\" ; lv2:name \"Input\" .");
  printf("\n<%s:output> a pg:OutputGroup, %s ;\n", uri, layout);
  printf("\tlv2:symbol \"output\" ; lv2:name \"Output\" ; pg:source <%s:input> .\n", uri);

  printf("\n<%s>\n", uri);
  printf("\tpg:mainInput <%s:input> ;\n\tpg:mainOutput <%s:output> ;\n", uri, uri);
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_exists(variant, id)) {
      print_port(variant, id);
    }
  }
  printf("\tdoap:name \"%s\" .\n", variant_name(variant));
}

void print_turtle(void)
{
  print_prefixes();
  for (int i = 0; i < LV2_VARIANT_COUNT; ++i) {
    print_plugin(lv2_variants[i]);
  }
}

static void print_notifications(const char* const uri)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (port_info(id)->kind == KIND_CONTROL_OUT) {
      printf("\n<" URI_WINDOW "> ui:portNotification [\n"
             "\tui:plugin <%s> ; lv2:symbol \"%s\" ; ui:protocol ui:floatProtocol ] .\n",
             uri, port_info(id)->symbol);
    }
  }
  printf("\n<" URI_WINDOW "> ui:portNotification [\n"
         "\tui:plugin <%s> ; lv2:symbol \"%s\" ;\n"
         "\tui:protocol atom:eventTransfer ; ui:notifyType <" URI_STATUS "> ] .\n",
         uri, port_info(PORT_EVENTS)->symbol);
}

void print_window_turtle(void)
{
  print_prefixes();
  for (int i = 0; i < LV2_VARIANT_COUNT; ++i) {
    print_notifications(variant_identifier(lv2_variants[i]));
  }
}
