// SPDX-License-Identifier: ISC

#include "tools/usage/describe.h"

#include "companion/host/host.h"
#include "companion/output/protocol.h"
#include "companion/output/transport.h"
#include "companion/show/pattern.h"

#include <stdio.h>
#include <string.h>

const char* scheme_ending(const size_t protocol_index)
{
  return protocol_at(protocol_index)->transport == &serial_transport ? ":" : "://";
}

static void print_schemes(void)
{
  for (size_t i = 0; protocol_at(i); ++i) {
    printf(" %s%s", protocol_at(i)->scheme, scheme_ending(i));
  }
}

static void print_controls(void)
{
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (host_offers(id)) {
      printf(" %s=", port_info(id)->symbol);
    }
  }
}

/// Prints none in a build without the LV2 plugins.
static void print_presets(void)
{
  Error error;
  Host* const host = host_new(&error);
  for (size_t i = 0; host && host_preset(host, i); ++i) {
    printf(" %s", host_preset(host, i));
  }
  host_free(host);
}

static void print_patterns(void)
{
  for (size_t i = 0; i < pattern_count; ++i) {
    printf(" %s", patterns[i].name);
  }
}

const Choices* choices_of(const Flag* const flag)
{
  static const Choices table[] = {
      {"to", print_schemes, true},
      {"set", print_controls, true},
      {"preset", print_presets, false},
      {"pattern", print_patterns, false},
  };
  for (size_t i = 0; i < sizeof table / sizeof *table; ++i) {
    if (!strcmp(table[i].flag_name, flag->name)) {
      return &table[i];
    }
  }
  return NULL;
}

bool names_a_file(const char* const placeholder)
{
  return placeholder && (!strcmp(placeholder, "FILE") || !strcmp(placeholder, "FILE...") ||
                         !strcmp(placeholder, "RIG"));
}

const Flag* const* flags_of(const Command* const command)
{
  static const Flag* const none[] = {NULL};
  return command->flags ? command->flags : none;
}

void print_escaped(const char* text, const char* const special)
{
  for (; *text; ++text) {
    if (strchr(special, *text)) {
      putchar('\\');
    }
    putchar(*text);
  }
}
