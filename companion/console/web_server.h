// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_WEB_SERVER_H
#define COMPANION_CONSOLE_WEB_SERVER_H

#include "companion/console/api.h"

/// Carries an API over HTTP, with a thread for each connection so that none waits for another.
typedef struct MHD_Daemon WebServer;

/// Starts to serve a listening socket, which stays the caller's. Returns null on failure.
WebServer* web_server_start(int descriptor, Api* api, Error* error);

/// Lets the requests in hand finish, and frees a server, which may be null.
void web_server_stop(WebServer* server);

#endif
