// SPDX-License-Identifier: ISC

#include "companion/console/web_server.h"

#include <fcntl.h>
#include <microhttpd.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_CONNECTIONS = 64,
  MAX_CONNECTIONS_PER_ADDRESS = 24, ///< A browser opens up to six.
  IDLE_SECONDS = 5,
  CONNECTION_BYTES = 32768, ///< Holds a request's headers, so it is their limit.
};

static const char* const common_headers[][2] = {
    {"Cache-Control", "no-store"},
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
     "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
     "require-trusted-types-for 'script'"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Referrer-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
};

/// A request's body, as far as it has come.
typedef struct {
  size_t limit;
  size_t size;
  char bytes[]; ///< Room up to the limit, which takes no memory until it is filled.
} Upload;

static const char* header(struct MHD_Connection* const connection, const char* const name)
{
  return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static bool add_headers(struct MHD_Response* const reply, const Response* const response)
{
  bool ok = MHD_add_response_header(reply, "Content-Type", response->content_type);
  for (size_t i = 0; i < sizeof common_headers / sizeof common_headers[0]; ++i) {
    ok = ok && MHD_add_response_header(reply, common_headers[i][0], common_headers[i][1]);
  }
  if (response->allow) {
    ok = ok && MHD_add_response_header(reply, "Allow", response->allow);
  }
  if (response->status == HTTP_UNAUTHORISED) {
    ok = ok && MHD_add_response_header(reply, "WWW-Authenticate", "Bearer");
  }
  return ok;
}

static Request read_headers(struct MHD_Connection* const connection, const char* const method,
                            const char* const path)
{
  return (Request){
      .method = method,
      .path = path,
      .host = header(connection, "Host"),
      .origin = header(connection, "Origin"),
      .authorization = header(connection, "Authorization"),
      .content_type = header(connection, "Content-Type"),
      .token = MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, "token"),
  };
}

static enum MHD_Result answer(Api* const api, struct MHD_Connection* const connection,
                              Request request, const Upload* const upload)
{
  request.body = upload->bytes;
  request.body_size = upload->size;
  const Response response = api_answer(api, &request);
  struct MHD_Response* const reply =
      response.body ? MHD_create_response_from_buffer(response.body_size, response.body,
                                                      MHD_RESPMEM_MUST_FREE)
                    : NULL;
  if (!reply) {
    free(response.body);
    return MHD_NO;
  }
  const bool ok =
      add_headers(reply, &response) && MHD_queue_response(connection, response.status, reply);
  MHD_destroy_response(reply);
  return ok ? MHD_YES : MHD_NO;
}

static enum MHD_Result begin(Api* const api, struct MHD_Connection* const connection,
                             const Request request, void** const context)
{
  const size_t limit = api_body_limit(api, &request);
  const char* const length = header(connection, "Content-Length");
  if (length && strtoull(length, NULL, 10) > limit) {
    return answer(api, connection, request, &(Upload){.size = limit + 1});
  }
  Upload* const upload = *context = malloc(sizeof(Upload) + limit);
  if (upload) {
    *upload = (Upload){.limit = limit};
  }
  return upload ? MHD_YES : MHD_NO;
}

/// Called once for the headers, once for each piece of the body, and once more at its end.
static enum MHD_Result on_request(void* const api, struct MHD_Connection* const connection,
                                  const char* const path, const char* const method,
                                  const char* const version, const char* const piece,
                                  size_t* const piece_size, void** const context)
{
  (void)version;
  Upload* const upload = *context;
  if (!upload) {
    return begin(api, connection, read_headers(connection, method, path), context);
  }
  if (!*piece_size) {
    return answer(api, connection, read_headers(connection, method, path), upload);
  }
  if (*piece_size > upload->limit - upload->size) {
    return MHD_NO; // In the midst of a chunked body, the only answer is to hang up.
  }
  memcpy(upload->bytes + upload->size, piece, *piece_size);
  upload->size += *piece_size;
  *piece_size = 0;
  return MHD_YES;
}

static void on_completed(void* const unused, struct MHD_Connection* const connection,
                         void** const context, const enum MHD_RequestTerminationCode reason)
{
  (void)unused;
  (void)connection;
  (void)reason;
  free(*context);
  *context = NULL;
}

WebServer* web_server_start(const int descriptor, Api* const api, Error* const error)
{
  const int own_descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0); // The library closes it.
  const unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC;
  // clang-format off
  WebServer* const server = own_descriptor < 0 ? NULL : MHD_start_daemon(
      flags, 0, NULL, NULL, on_request, api,
      MHD_OPTION_LISTEN_SOCKET, own_descriptor,
      MHD_OPTION_CONNECTION_LIMIT, (unsigned)MAX_CONNECTIONS,
      MHD_OPTION_PER_IP_CONNECTION_LIMIT, (unsigned)MAX_CONNECTIONS_PER_ADDRESS,
      MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
      MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_BYTES,
      MHD_OPTION_NOTIFY_COMPLETED, on_completed, NULL,
      MHD_OPTION_END);
  // clang-format on
  if (!server) {
    error_set(error, "cannot start the web server; close other programs");
  }
  return server;
}

void web_server_stop(WebServer* const server)
{
  if (server) {
    MHD_stop_daemon(server);
  }
}
