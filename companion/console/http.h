// SPDX-License-Identifier: ISC

// Requests and responses as plain data, apart from the server that carries them.

#ifndef COMPANION_CONSOLE_HTTP_H
#define COMPANION_CONSOLE_HTTP_H

#include <stddef.h>

enum {
  REQUEST_MAX_BODY_SIZE = 4096
};

/// A header that was not sent is null.
typedef struct {
  const char* method;
  const char* path; ///< Decoded, and without the query.
  const char* host;
  const char* origin;
  const char* authorization;
  const char* content_type;
  const char* token; ///< From the query.
  const char* body;
  size_t body_size; ///< If it is above the limit, the body is not looked at.
} Request;

typedef enum {
  HTTP_OK = 200,
  HTTP_BAD_REQUEST = 400,
  HTTP_UNAUTHORISED = 401,
  HTTP_FORBIDDEN = 403,
  HTTP_NOT_FOUND = 404,
  HTTP_WRONG_METHOD = 405,
  HTTP_CONFLICT = 409,
  HTTP_TOO_LARGE = 413,
  HTTP_WRONG_TYPE = 415,
} HttpStatus;

typedef struct {
  HttpStatus status;
  const char* content_type;
  const char* allow; ///< With HTTP_WRONG_METHOD, the right one.
  char* body;        ///< For the caller to free. Null if memory ran out.
  size_t body_size;
} Response;

#endif
