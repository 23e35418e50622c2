// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONSOLE_GUARD_H
#define COMPANION_CONSOLE_GUARD_H

#include "companion/base/error.h"
#include "companion/console/http.h"
#include "companion/control/endpoint.h"

enum {
  TOKEN_MIN_LENGTH = 16,
  TOKEN_MAX_LENGTH = 128,
  CONSOLE_URL_SIZE = 256,
};

/// Who may use the console.
typedef struct {
  bool is_loopback;
  char token[TOKEN_MAX_LENGTH + 1]; ///< Empty if none is needed.
  char machine_name[256];           ///< Off loopback, a name that browsers may use for it.
} Guard;

/// Sets a guard up with the user's token. If that is null, it makes one up, except on loopback.
bool guard_init(Guard* guard, bool is_loopback, const char* token, Error* error);

/// Writes the URL of the page at an address, with the token if one is needed.
void guard_url(const Guard* guard, const Endpoint* endpoint, char url[CONSOLE_URL_SIZE]);

/// Checks Host and Origin, so that no other site's page can use the console through a browser.
bool guard_check_site(const Guard* guard, const Request* request, Error* error);

/// Checks the token, in a time that does not tell how much of it was right.
bool guard_check_token(const Guard* guard, const Request* request, Error* error);

#endif
