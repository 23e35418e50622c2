// SPDX-License-Identifier: ISC

#include "companion/console/api.h"

#include "companion/base/clock.h"
#include "companion/console/assets.h"
#include "companion/console/body.h"
#include "companion/console/describe.h"
#include "companion/console/desk_routes.h"
#include "companion/console/rig_routes.h"
#include "companion/console/swatches.h"
#include "companion/control/json_text.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// However many browsers ask, the show is held up for a snapshot no more often than this.
static const double state_lifetime_seconds = 0.025;

static const double search_seconds = 2;
static const char api_prefix[] = "/api/";
static const char page_name[] = "index.html";

struct Api {
  ControlContext context;
  Editor* editor;
  Desk* desk; ///< Null in every command but `console`.
  Guard guard;
  Swatches* swatches;
  atomic_bool is_searching;
  atomic_bool has_changed; ///< Since `state` was made, so that a client sees its own change.

  pthread_mutex_t state_mutex; ///< Guards all below.
  char* state;
  double state_expiry_seconds;
};

/// Takes the text, which may be null.
static Response respond(const HttpStatus status, char* const text)
{
  return (Response){status, "application/json", NULL, text, text ? strlen(text) : 0};
}

/// Takes the JSON, which may be null.
static char* to_text(json_t* const json)
{
  char* const text = json ? json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(5)) : NULL;
  json_decref(json);
  return text;
}

static Response succeed(json_t* const json)
{
  return respond(HTTP_OK, to_text(json));
}

static Response refuse(const HttpStatus status, const char* const reason)
{
  return respond(status, to_text(json_pack("{so}", "error", json_text(reason))));
}

static Response refuse_method(const char* const allowed)
{
  Error error;
  error_set(&error, "this route takes only %s", allowed);
  Response response = refuse(HTTP_WRONG_METHOD, error.text);
  response.allow = allowed;
  return response;
}

static Response get_state(Api* const api, const Values* const values)
{
  (void)values;
  pthread_mutex_lock(&api->state_mutex);
  if (atomic_exchange(&api->has_changed, false) || clock_now() >= api->state_expiry_seconds) {
    free(api->state);
    json_t* const state = describe_state(api->context);
    if (api->desk) {
      desk_describe(api->desk, state);
    }
    api->state = to_text(state);
    api->state_expiry_seconds = clock_now() + state_lifetime_seconds;
  }
  char* const copy = api->state ? strdup(api->state) : NULL;
  pthread_mutex_unlock(&api->state_mutex);
  return respond(HTTP_OK, copy);
}

static Response get_catalogue(Api* const api, const Values* const values)
{
  (void)values;
  return succeed(describe_catalogue(api->context));
}

static Response draw_swatches(Api* const api, const Values* const values)
{
  Error error;
  json_t* const pictures =
      swatches_describe(api->swatches, api->context.show, values->texts[0], clock_now(), &error);
  return pictures ? succeed(pictures) : refuse(HTTP_BAD_REQUEST, error.text);
}

static Response search(Api* const api, const Values* const values)
{
  (void)values;
  if (atomic_exchange(&api->is_searching, true)) {
    return refuse(HTTP_BAD_REQUEST, "a search is under way; try again in a moment");
  }
  Discovery* const discovery = malloc(sizeof(Discovery));
  if (discovery) {
    discover(search_seconds, discovery);
  }
  api->is_searching = false;
  const Response response = succeed(discovery ? describe_discovery(discovery) : NULL);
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

static const Route* find_route(const char* const name)
{
  for (size_t i = 0; i < route_count; ++i) {
    if (!strcmp(routes[i].name, name)) {
      return &routes[i];
    }
  }
  return NULL;
}

static bool has_method(const Request* const request, const char* const method)
{
  return !strcmp(strcmp(request->method, "HEAD") ? request->method : "GET", method);
}

static Response apply(Api* const api, const Control* const control, const Values* const values)
{
  Error error;
  if (!control->apply(api->context, values, &error)) {
    return refuse(HTTP_BAD_REQUEST, error.text);
  }
  api->has_changed = true;
  return succeed(json_object());
}

static Response answer_rig(Api* const api, const RigRoute* const route,
                           const Request* const request)
{
  if (!has_method(request, route->method)) {
    return refuse_method(route->method);
  }
  Body body = {0};
  RigCall call = {api->editor, api->context.show, request,
                  &body,       HTTP_BAD_REQUEST,  {"out of memory"}};
  const bool is_post = has_method(request, "POST");
  HttpStatus status = HTTP_OK;
  if (is_post) {
    status = route->max_file_size ? body_check_file(request, &call.error)
                                  : body_read(&body, request, &route->parameters, &call.error);
  }
  if (status != HTTP_OK) {
    return refuse(status, call.error.text);
  }
  json_t* const answer = route->answer(&call);
  body_clear(&body);
  if (is_post) {
    api->has_changed = true;
  }
  return answer ? succeed(answer) : refuse(call.refusal, call.error.text);
}

/// Returns whether a request has the right method and values. If not, it fills the refusal in.
static bool admit(const Request* const request, const char* const method,
                  const Parameters* const parameters, Body* const body, Response* const refusal)
{
  if (!has_method(request, method)) {
    *refusal = refuse_method(method);
    return false;
  }
  Error error;
  const HttpStatus status =
      has_method(request, "POST") ? body_read(body, request, parameters, &error) : HTTP_OK;
  if (status != HTTP_OK) {
    *refusal = refuse(status, error.text);
  }
  return status == HTTP_OK;
}

static Response answer_desk(Api* const api, const DeskRoute* const route,
                            const Request* const request)
{
  if (!api->desk) {
    return refuse(HTTP_NOT_FOUND, "only \"chordlight console\" has this route");
  }
  Body body = {0};
  Response response;
  if (admit(request, route->method, &route->parameters, &body, &response)) {
    Error error = {"out of memory"};
    json_t* const answer = route->answer(api->desk, &body.values, &error);
    if (has_method(request, "POST")) {
      api->has_changed = true;
    }
    response = answer ? succeed(answer) : refuse(HTTP_BAD_REQUEST, error.text);
  }
  body_clear(&body);
  return response;
}

static Response answer_call(Api* const api, const char* const name, const Request* const request)
{
  const DeskRoute* const desk_route = desk_route_find(name);
  if (desk_route) {
    return answer_desk(api, desk_route, request);
  }
  Error error;
  const Route* const route = find_route(name);
  const Control* const control = route ? NULL : control_find(name, &error);
  if (!route && !control) {
    return refuse(HTTP_NOT_FOUND, error.text);
  }
  const char* const method = route ? route->method : "POST";
  const Parameters* const parameters = route ? &route->parameters : &control->parameters;
  Body body = {0};
  Response response;
  if (admit(request, method, parameters, &body, &response)) {
    response = route ? route->answer(api, &body.values) : apply(api, control, &body.values);
  }
  body_clear(&body);
  return response;
}

static const Asset* find_asset(const char* const path)
{
  if (path[0] != '/') {
    return NULL;
  }
  for (const Asset* asset = assets; asset->name; ++asset) {
    if (!strcmp(asset->name, path[1] ? path + 1 : page_name)) {
      return asset;
    }
  }
  return NULL;
}

static Response answer_asset(const Asset* const asset, const Request* const request)
{
  if (!has_method(request, "GET")) {
    return refuse_method("GET");
  }
  char* const copy = malloc(asset->size);
  if (copy) {
    memcpy(copy, asset->bytes, asset->size);
  }
  return (Response){HTTP_OK, asset->content_type, NULL, copy, asset->size};
}

static const RigRoute* rig_route_of(const Request* const request)
{
  const size_t length = strlen(api_prefix);
  return strncmp(request->path, api_prefix, length) ? NULL : rig_route_find(request->path + length);
}

size_t api_body_limit(const Api* const api, const Request* const request)
{
  const RigRoute* const route = rig_route_of(request);
  Error ignored;
  return route && route->max_file_size && guard_check_site(&api->guard, request, &ignored) &&
                 guard_check_token(&api->guard, request, &ignored)
             ? route->max_file_size
             : REQUEST_MAX_BODY_SIZE;
}

Response api_answer(Api* const api, const Request* const request)
{
  Error error;
  if (!guard_check_site(&api->guard, request, &error)) {
    return refuse(HTTP_FORBIDDEN, error.text);
  }

  // A browser asks for the page's scripts and styles without the token. They hold no secret.
  const Asset* const asset = find_asset(request->path);
  const bool is_public = asset && strcmp(asset->name, page_name) != 0;
  if (!is_public && !guard_check_token(&api->guard, request, &error)) {
    return refuse(HTTP_UNAUTHORISED, error.text);
  }
  const size_t limit = api_body_limit(api, request);
  if (request->body_size > limit) {
    error_set(&error, "the body is larger than the limit of %zu bytes", limit);
    return refuse(HTTP_TOO_LARGE, error.text);
  }

  if (asset) {
    return answer_asset(asset, request);
  }
  const RigRoute* const rig_route = rig_route_of(request);
  if (rig_route) {
    return answer_rig(api, rig_route, request);
  }
  if (!strncmp(request->path, api_prefix, strlen(api_prefix))) {
    return answer_call(api, request->path + strlen(api_prefix), request);
  }
  return refuse(HTTP_NOT_FOUND, "there is no such page; the console is at /");
}

Api* api_new(const ControlContext context, Editor* const editor, const Guard* const guard)
{
  Swatches* const swatches = swatches_new();
  Api* const api = swatches ? malloc(sizeof(Api)) : NULL;
  if (api) {
    *api = (Api){
        .context = context,
        .editor = editor,
        .guard = *guard,
        .swatches = swatches,
        .state_mutex = PTHREAD_MUTEX_INITIALIZER,
    };
    json_object_seed(0); // Before there are threads to race for it.
  } else {
    swatches_free(swatches);
  }
  return api;
}

void api_set_desk(Api* const api, Desk* const desk)
{
  api->desk = desk;
}

void api_free(Api* const api)
{
  if (api) {
    pthread_mutex_destroy(&api->state_mutex);
    swatches_free(api->swatches);
    free(api->state);
    free(api);
  }
}
