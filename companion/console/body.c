// SPDX-License-Identifier: ISC

#include "companion/console/body.h"

#include "companion/base/suggest.h"

#include <string.h>
#include <strings.h>

/// No form on another site can send the types that are used here, which backs up the check of
/// Origin.
static HttpStatus check_type(const Request* const request, const char* const wanted,
                             Error* const error)
{
  const char* const type = request->content_type;
  if (type && strcspn(type, "; ") == strlen(wanted) && !strncasecmp(type, wanted, strlen(wanted))) {
    return HTTP_OK;
  }
  error_set(error, "the Content-Type must be %s", wanted);
  return HTTP_WRONG_TYPE;
}

static bool read_member(Values* const values, const Parameters* const parameters,
                        const char* const key, const json_t* const value, Error* const error)
{
  const size_t count = parameters_count(parameters);
  Suggestion suggestion = {.word = key};
  for (size_t i = 0; i < count; ++i) {
    if (!strcmp(parameters->names[i], key) && !strcmp(key, BODY_OBJECT_KEY)) {
      return json_is_object(value) || error_set(error, "\"%s\" must be an object", key);
    }
    if (!strcmp(parameters->names[i], key)) {
      return values_set_json(values, i, value) ||
             error_set(error, "\"%s\" must be a string, a number, true or false", key);
    }
    suggestion_offer(&suggestion, parameters->names[i]);
  }
  return count ? suggestion_error(&suggestion, "key", error)
               : error_set(error, "this route takes no keys; send {}");
}

static bool read_object(Body* const body, const Request* const request,
                        const Parameters* const parameters, Error* const error)
{
  json_error_t problem = {0};
  body->json = request->body_size
                   ? json_loadb(request->body, request->body_size, JSON_REJECT_DUPLICATES, &problem)
                   : json_object();
  if (!json_is_object(body->json)) {
    return error_set(error, "the body must be a JSON object%s%s", *problem.text ? ": " : "",
                     problem.text);
  }
  for (void* member = json_object_iter(body->json); member;
       member = json_object_iter_next(body->json, member)) {
    if (!read_member(&body->values, parameters, json_object_iter_key(member),
                     json_object_iter_value(member), error)) {
      return false;
    }
  }
  return parameters_check(parameters, &body->values, error);
}

HttpStatus body_read(Body* const body, const Request* const request,
                     const Parameters* const parameters, Error* const error)
{
  *body = (Body){0};
  if (check_type(request, "application/json", error) != HTTP_OK) {
    return HTTP_WRONG_TYPE;
  }
  if (!read_object(body, request, parameters, error)) {
    body_clear(body);
    return HTTP_BAD_REQUEST;
  }
  return HTTP_OK;
}

HttpStatus body_check_file(const Request* const request, Error* const error)
{
  return check_type(request, "application/octet-stream", error);
}

void body_clear(Body* const body)
{
  json_decref(body->json);
  *body = (Body){0};
}
