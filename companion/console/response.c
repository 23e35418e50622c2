// SPDX-License-Identifier: ISC

#include "companion/console/response.h"

#include "companion/base/error.h"
#include "companion/control/json_text.h"

#include <string.h>

Response response_new(const HttpStatus status, char* const text)
{
  return (Response){status, "application/json", NULL, text, text ? strlen(text) : 0};
}

char* response_text(json_t* const json)
{
  char* const text = json ? json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(5)) : NULL;
  json_decref(json);
  return text;
}

Response response_succeed(json_t* const json)
{
  return response_new(HTTP_OK, response_text(json));
}

Response response_refuse(const HttpStatus status, const char* const reason)
{
  return response_new(status, response_text(json_pack("{so}", "error", json_text(reason))));
}

Response response_refuse_method(const char* const allowed)
{
  Error error;
  error_set(&error, "this route takes only %s", allowed);
  Response response = response_refuse(HTTP_WRONG_METHOD, error.text);
  response.allow = allowed;
  return response;
}
