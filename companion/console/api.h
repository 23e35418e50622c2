// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_API_H
#define COMPANION_CONSOLE_API_H

#include "companion/console/guard.h"
#include "companion/console/http.h"
#include "companion/control/controls.h"
#include "companion/control/editor.h"
#include "companion/desk/desk.h"

/// The page and the HTTP API, without a socket.
typedef struct Api Api;

/// Returns a new API, or null if memory runs out. The context and the editor must outlive it.
Api* api_new(ControlContext context, Editor* editor, const Guard* guard);

/// Returns how large a body may be, going by the headers. Only a file that passes the guards may be
/// larger than REQUEST_MAX_BODY_SIZE.
size_t api_body_limit(const Api* api, const Request* request);

/// Gives an API that is not served yet the routes of a desk, which must outlive it. May be null.
void api_set_desk(Api* api, Desk* desk);

/// Frees an API, which may be null.
void api_free(Api* api);

/// Answers any request, on any thread. Only those about the rig and the input may take long.
Response api_answer(Api* api, const Request* request);

#endif
