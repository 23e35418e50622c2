// SPDX-License-Identifier: ISC

#include "companion/console/routes.h"

#include "companion/base/clock.h"
#include "companion/console/describe.h"
#include "companion/console/desk_routes.h"
#include "companion/console/response.h"

#include <stdlib.h>
#include <string.h>

// However many browsers ask, the show is held up for a snapshot no more often than this.
static const double state_lifetime_seconds = 0.025;

static const double search_seconds = 2;

static Response get_state(struct Api* const api, const Values* const values)
{
  (void)values;
  pthread_mutex_lock(&api->state_mutex);
  if (atomic_exchange(&api->has_changed, false) || clock_now() >= api->state_expiry_seconds) {
    free(api->state);
    json_t* const state = describe_state(api->context);
    if (api->desk) {
      desk_describe(api->desk, state);
    }
    api->state = response_text(state);
    api->state_expiry_seconds = clock_now() + state_lifetime_seconds;
  }
  char* const copy = api->state ? strdup(api->state) : NULL;
  pthread_mutex_unlock(&api->state_mutex);
  return response_new(HTTP_OK, copy);
}

static Response get_catalogue(struct Api* const api, const Values* const values)
{
  (void)values;
  return response_succeed(describe_catalogue(api->context));
}

static Response draw_swatches(struct Api* const api, const Values* const values)
{
  Error error;
  json_t* const pictures =
      swatches_describe(api->swatches, api->context.show, values->texts[0], clock_now(), &error);
  return pictures ? response_succeed(pictures) : response_refuse(HTTP_BAD_REQUEST, error.text);
}

static Response search(struct Api* const api, const Values* const values)
{
  (void)values;
  if (atomic_exchange(&api->is_searching, true)) {
    return response_refuse(HTTP_BAD_REQUEST, "a search is under way; try again in a moment");
  }
  Discovery* const discovery = malloc(sizeof(Discovery));
  if (discovery) {
    discover(search_seconds, discovery);
  }
  api->is_searching = false;
  const Response response = response_succeed(discovery ? describe_discovery(discovery) : NULL);
  free(discovery);
  return response;
}

const Route routes[] = {
    {"state", "GET", {{NULL}, 0}, get_state},
    {"catalogue", "GET", {{NULL}, 0}, get_catalogue},
    {"swatches", "POST", {{"fixture"}, 0}, draw_swatches},
    {"rig/discover", "POST", {{NULL}, 0}, search},
};

const size_t route_count = sizeof routes / sizeof routes[0];

const Route* route_find(const char* const name)
{
  for (size_t i = 0; i < route_count; ++i) {
    if (!strcmp(routes[i].name, name)) {
      return &routes[i];
    }
  }
  return NULL;
}
