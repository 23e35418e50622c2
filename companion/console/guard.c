// SPDX-License-Identifier: ISC

#include "companion/console/guard.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

// 32 signs of five bits each, which are easy to tell apart and to type on a phone.
static const char made_up_signs[] = "abcdefghijkmnpqrstuvwxyz23456789";

// What needs no escape in a URL or a header.
static const char allowed_signs[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";

static bool make_up_token(Guard* const guard, Error* const error)
{
  unsigned char noise[TOKEN_MIN_LENGTH];
  if (getentropy(noise, sizeof noise)) {
    return error_set(error, "cannot make a token: %s; set one", strerror(errno));
  }
  for (size_t i = 0; i < sizeof noise; ++i) {
    guard->token[i] = made_up_signs[noise[i] % strlen(made_up_signs)];
  }
  return true;
}

bool guard_init(Guard* const guard, const bool is_loopback, const char* const token,
                Error* const error)
{
  *guard = (Guard){.is_loopback = is_loopback};
  gethostname(guard->machine_name, sizeof guard->machine_name - 1);
  if (!token) {
    return is_loopback || make_up_token(guard, error);
  }
  const size_t length = strlen(token);
  if (length < TOKEN_MIN_LENGTH || length > TOKEN_MAX_LENGTH ||
      token[strspn(token, allowed_signs)]) {
    return error_set(error, "a token is %d to %d letters, digits, dashes or underscores",
                     TOKEN_MIN_LENGTH, TOKEN_MAX_LENGTH);
  }
  memcpy(guard->token, token, length);
  return true;
}

void guard_url(const Guard* const guard, const Endpoint* const endpoint,
               char url[const CONSOLE_URL_SIZE])
{
  char place[ENDPOINT_TEXT_SIZE];
  endpoint_describe(endpoint, place);
  snprintf(url, CONSOLE_URL_SIZE, "http://%s/%s%s", place, *guard->token ? "?token=" : "",
           guard->token);
}

/// Returns what follows a prefix in any letter case, or null if the text does not start with it.
static const char* skip_prefix(const char* const text, const char* const prefix)
{
  return text && !strncasecmp(text, prefix, strlen(prefix)) ? text + strlen(prefix) : NULL;
}

/// Any other name may be one that a stranger's DNS points here. The port may be a tunnel's.
static bool is_our_host(const Guard* const guard, const char* const host)
{
  char name[sizeof guard->machine_name];
  if (!host || snprintf(name, sizeof name, "%s", host) >= (int)sizeof name) {
    return false;
  }
  char* const colon = strrchr(name, ':');
  if (colon && !colon[1 + strspn(colon + 1, "0123456789")]) {
    *colon = '\0';
  }

  Endpoint endpoint;
  if (endpoint_parse_address(name, &endpoint)) {
    return !guard->is_loopback || endpoint_is_loopback(&endpoint);
  }
  const char* const domain = skip_prefix(name, guard->machine_name);
  return !guard->is_loopback && domain && (!*domain || !strcasecmp(domain, ".local"));
}

bool guard_check_site(const Guard* const guard, const Request* const request, Error* const error)
{
  if (!is_our_host(guard, request->host)) {
    return error_set(error, "this is not the console's host name; open the URL that it printed");
  }
  const char* const origin_host = skip_prefix(request->origin, "http://");
  if (request->origin && (!origin_host || strcasecmp(origin_host, request->host) != 0)) {
    return error_set(error, "pages of another origin may not use the console");
  }
  return true;
}

static bool is_token(const Guard* const guard, const char* const offered)
{
  char padded[sizeof guard->token] = "";
  memcpy(padded, offered, strnlen(offered, sizeof padded));

  volatile unsigned difference = 0; // Or the compiler might stop at the first one.
  for (size_t i = 0; i < sizeof padded; ++i) {
    difference |= (unsigned char)(padded[i] ^ guard->token[i]);
  }
  return !difference;
}

bool guard_check_token(const Guard* const guard, const Request* const request, Error* const error)
{
  const char* const bearer = skip_prefix(request->authorization, "Bearer ");
  const char* const offered = bearer ? bearer : request->token;
  return !guard->token[0] || (offered && is_token(guard, offered)) ||
         error_set(error, "the token is wrong or missing; open the URL that chordlight printed");
}
