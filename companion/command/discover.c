// SPDX-License-Identifier: ISC

#include "companion/discover/discover.h"
#include "companion/base/log.h"
#include "companion/command/command.h"

#include <stdio.h>
#include <stdlib.h>

static const Flag seconds_flag = {
    .name = "seconds",
    .value = "SECONDS",
    .help = "Wait this long for answers (default 2)",
};

static void print(const Discovery* const discovery)
{
  for (size_t i = 0; i < discovery->device_count; ++i) {
    const Device* const device = &discovery->devices[i];
    printf("--to '%s'  # %s: %s%s\n", device->url, device_kind_name(device->kind), device->name,
           device->is_guess ? " (check pixels=)" : "");
  }
  fflush(stdout);

  for (DeviceKind kind = 0; kind < DEVICE_KIND_COUNT; ++kind) {
    if (discovery->problems[kind].text[0]) {
      log_line("no search for %s devices: %s", device_kind_name(kind),
               discovery->problems[kind].text);
    }
  }
  if (discovery->is_cut_short) {
    log_line("there are more devices than these %d", DISCOVERY_MAX_DEVICES);
  }
  if (!discovery->device_count) {
    log_line("no device found; check that it is on, and on this network or plugged in");
  }
}

static bool run(const Arguments* const arguments, Error* const error)
{
  double seconds = 2;
  if (!arguments_number(arguments, &seconds_flag, 0.1, 60, &seconds, error)) {
    return false;
  }
  Discovery* const discovery = malloc(sizeof *discovery);
  if (!discovery) {
    return error_set(error, "out of memory");
  }
  discover(seconds, discovery);
  print(discovery);
  free(discovery);
  return true;
}

const Command discover_command = {
    .name = "discover",
    .summary = "Find lights on the network and on USB",
    .description =
        "Looks for WLED devices by mDNS, Art-Net nodes by ArtPoll, and USB serial ports, and "
        "prints each as a target to paste after another command. It lights nothing.",
    .flags = (const Flag* const[]){&seconds_flag, NULL},
    .examples = (const Example[]){{"", "List the devices"},
                                  {"--seconds 5", "Wait longer, on slow Wi-Fi"},
                                  {NULL, NULL}},
    .run = run,
};
