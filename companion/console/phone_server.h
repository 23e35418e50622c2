// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_PHONE_SERVER_H
#define COMPANION_CONSOLE_PHONE_SERVER_H

#include "companion/console/phone_pass.h"
#include "companion/console/web_server.h"

/// A second web server, on every address and behind a token, which exists only while a desk has a
/// phone's pass. For one thread. Start from the first three members, with the rest at zero.
typedef struct {
  Desk* desk;
  ControlContext context;
  Editor* editor;

  Api* api;
  WebServer* web_server;
  Guard guard; ///< That it was started with.
} PhoneServer;

/// Starts or stops as the pass says. It reports a failure at the desk, and tries again next time.
void phone_server_follow(PhoneServer* server);

/// Hangs up on every phone, and closes the port.
void phone_server_stop(PhoneServer* server);

#endif
