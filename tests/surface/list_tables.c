// SPDX-License-Identifier: ISC

// Prints the program's tables as lines of surface.txt.

#include "companion/command/command.h"
#include "companion/console/desk_routes.h"
#include "companion/console/rig_routes.h"
#include "companion/console/routes.h"
#include "companion/host/host.h"
#include "companion/look/table.h"
#include "companion/output/protocol.h"
#include "companion/rig/fixture.h"
#include "companion/show/pattern.h"

#include <stdio.h>

static void list_command(const Command* const command)
{
  printf("command %s%s\n", command->name, command->operand ? " OPERAND" : "");
  if (arguments_operand_repeats(command->operand)) {
    printf("command %s OPERAND...\n", command->name);
  }
  for (const Flag* const* flag = command->flags; flag && *flag; ++flag) {
    printf("flag %s --%s%s%s\n", command->name, (*flag)->name, (*flag)->value ? " VALUE" : "",
           (*flag)->repeatable ? "..." : "");
  }
}

static void list_names(void)
{
  for (size_t i = 0; protocol_at(i); ++i) {
    const Protocol* const protocol = protocol_at(i);
    printf("scheme %s port=%u baud=%u universe=%u\n", protocol->scheme, protocol->defaults.port,
           protocol->defaults.baud, protocol->defaults.universe);
  }
  for (size_t i = 0; i < look_type_count; ++i) {
    printf("look %s\n", look_types[i].name);
  }
  for (size_t i = 0; i < theme_type_count; ++i) {
    printf("theme %s\n", theme_types[i].name);
  }
  for (size_t i = 0; i < pattern_count; ++i) {
    printf("pattern %s\n", patterns[i].name);
  }
  for (FixtureKind kind = 0; kind < FIXTURE_KIND_COUNT; ++kind) {
    printf("fixture %s\n", fixture_kind_name(kind));
  }
  for (Role role = ROLE_FIXED + 1; role < ROLE_COUNT; ++role) {
    printf("role %s\n", role_name(role));
  }
  for (Motor motor = MOTOR_NONE + 1; motor < MOTOR_COUNT; ++motor) {
    printf("role %s\n", motor_name(motor));
  }
  for (Movement movement = 0; movement < MOVEMENT_COUNT; ++movement) {
    printf("movement %s\n", movement_names[movement]);
  }
  for (PortId id = 0; id < PORT_COUNT; ++id) {
    if (host_offers(id)) {
      printf("control %s\n", port_info(id)->symbol);
    }
  }
}

static void list_call(const char* const start, const char* const name,
                      const Parameters* const parameters)
{
  printf("%s%s\n", start, name);
  for (size_t i = 0; i < parameters_count(parameters); ++i) {
    printf("%s%s %zu %s %s\n", start, name, i, parameters->names[i],
           i < parameters->required_count ? "required" : "optional");
  }
}

static void list_route(const char* const method, const char* const name,
                       const Parameters* const parameters)
{
  char start[32];
  snprintf(start, sizeof start, "route %s /api/", method);
  list_call(start, name, parameters);
}

static void list_console(void)
{
  for (const Route* route = routes; route < routes + route_count; ++route) {
    list_route(route->method, route->name, &route->parameters);
  }
  for (const DeskRoute* route = desk_routes; route < desk_routes + desk_route_count; ++route) {
    list_route(route->method, route->name, &route->parameters);
  }
  for (const RigRoute* route = rig_routes; route < rig_routes + rig_route_count; ++route) {
    list_route(route->method, route->name, &route->parameters);
  }
  for (const Control* control = controls; control < controls + control_count; ++control) {
    list_call("route POST /api/", control->name, &control->parameters);
    list_call("address /chordlight/", control->name, &control->parameters);
  }
}

int main(void)
{
  for (const Command* const* command = commands; *command; ++command) {
    list_command(*command);
  }
  list_names();
  list_console();
  return 0;
}
