// SPDX-License-Identifier: ISC

#include "companion/console/api.h"

#include "companion/console/assets.h"
#include "companion/console/body.h"
#include "companion/console/desk_routes.h"
#include "companion/console/response.h"
#include "companion/console/rig_routes.h"
#include "companion/console/routes.h"

#include <stdlib.h>
#include <string.h>

static const char api_prefix[] = "/api/";
static const char page_name[] = "index.html";

static bool has_method(const Request* const request, const char* const method)
{
  return !strcmp(strcmp(request->method, "HEAD") ? request->method : "GET", method);
}

static Response apply(Api* const api, const Control* const control, const Values* const values)
{
  Error error;
  if (!control->apply(api->context, values, &error)) {
    return response_refuse(HTTP_BAD_REQUEST, error.text);
  }
  api->has_changed = true;
  return response_succeed(json_object());
}

static Response answer_rig(Api* const api, const RigRoute* const route,
                           const Request* const request)
{
  if (!has_method(request, route->method)) {
    return response_refuse_method(route->method);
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
    return response_refuse(status, call.error.text);
  }
  Snapshot* const before = api->desk && is_post ? show_snapshot(call.show) : NULL;
  json_t* const answer = route->answer(&call);
  if (before) {
    desk_follow_names(api->desk, before, call.show);
  }
  snapshot_free(before);
  body_clear(&body);
  if (is_post) {
    api->has_changed = true;
  }
  return answer ? response_succeed(answer) : response_refuse(call.refusal, call.error.text);
}

/// Returns whether a request has the right method and values. If not, it fills the refusal in.
static bool admit(const Request* const request, const char* const method,
                  const Parameters* const parameters, Body* const body, Response* const refusal)
{
  if (!has_method(request, method)) {
    *refusal = response_refuse_method(method);
    return false;
  }
  Error error;
  const HttpStatus status =
      has_method(request, "POST") ? body_read(body, request, parameters, &error) : HTTP_OK;
  if (status != HTTP_OK) {
    *refusal = response_refuse(status, error.text);
  }
  return status == HTTP_OK;
}

static Response answer_desk(Api* const api, const DeskRoute* const route,
                            const Request* const request)
{
  if (!api->desk) {
    return response_refuse(HTTP_NOT_FOUND, "only \"chordlight console\" has this route");
  }
  Body body = {0};
  Response response;
  if (admit(request, route->method, &route->parameters, &body, &response)) {
    Error error = {"out of memory"};
    json_t* const answer = route->answer(api->desk, &body.values, &error);
    if (has_method(request, "POST")) {
      api->has_changed = true;
    }
    response = answer ? response_succeed(answer) : response_refuse(HTTP_BAD_REQUEST, error.text);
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
  const Route* const route = route_find(name);
  const Control* const control = route ? NULL : control_find(name, &error);
  if (!route && !control) {
    return response_refuse(HTTP_NOT_FOUND, error.text);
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
    return response_refuse_method("GET");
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
    return response_refuse(HTTP_FORBIDDEN, error.text);
  }

  // A browser asks for the page's scripts and styles without the token. They hold no secret.
  const Asset* const asset = find_asset(request->path);
  const bool is_public = asset && strcmp(asset->name, page_name) != 0;
  if (!is_public && !guard_check_token(&api->guard, request, &error)) {
    return response_refuse(HTTP_UNAUTHORISED, error.text);
  }
  const size_t limit = api_body_limit(api, request);
  if (request->body_size > limit) {
    error_set(&error, "the body is larger than the limit of %zu bytes", limit);
    return response_refuse(HTTP_TOO_LARGE, error.text);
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
  return response_refuse(HTTP_NOT_FOUND, "there is no such page; the console is at /");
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
