// SPDX-License-Identifier: ISC

#include "companion/discover/discover.h"

#include "companion/discover/finders.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  double seconds;
  Discovery* discovery;
} Search;

static int compare_devices(const void* const first, const void* const second)
{
  const Device* const a = first;
  const Device* const b = second;
  return a->kind != b->kind ? (int)a->kind - (int)b->kind : strverscmp(a->url, b->url);
}

static void* search_artnet(void* const argument)
{
  const Search* const search = argument;
  find_artnet(search->seconds, search->discovery, &search->discovery->problems[DEVICE_ARTNET]);
  return NULL;
}

/// Both searches are mostly waiting, so they run side by side, each with a list of its own.
static void search_network(const double seconds, Discovery* const discovery)
{
  Search artnet = {seconds, calloc(1, sizeof(Discovery))};
  pthread_t thread;
  const bool has_thread =
      artnet.discovery && !pthread_create(&thread, NULL, search_artnet, &artnet);
  find_wled(seconds, discovery, &discovery->problems[DEVICE_WLED]);
  if (has_thread) {
    pthread_join(thread, NULL);
    for (size_t i = 0; i < artnet.discovery->device_count; ++i) {
      discovery_add(discovery, &artnet.discovery->devices[i]);
    }
    discovery->is_cut_short |= artnet.discovery->is_cut_short;
    discovery->problems[DEVICE_ARTNET] = artnet.discovery->problems[DEVICE_ARTNET];
  } else {
    error_set(&discovery->problems[DEVICE_ARTNET], "out of memory");
  }
  free(artnet.discovery);
}

void discover(const double seconds, Discovery* const discovery)
{
  memset(discovery, 0, sizeof *discovery);
  find_serial("/dev", discovery);
  search_network(seconds, discovery);
  qsort(discovery->devices, discovery->device_count, sizeof(Device), compare_devices);
}
