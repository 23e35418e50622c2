// SPDX-License-Identifier: ISC

// Reads a target's URL. What a target can carry is in capacity.c.

#include "companion/output/url.h"

#include "companion/base/parse.h"
#include "companion/base/suggest.h"
#include "companion/output/options.h"
#include "companion/output/protocol.h"
#include "companion/output/transport.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_URL_LENGTH = 2047
};

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static bool is_made_of(const char* const text, const char* const characters)
{
  return !text[strspn(text, characters)];
}

static const Protocol* find_protocol(const char* const scheme, Error* const error)
{
  Suggestion suggestion = {.word = scheme};
  for (size_t i = 0; protocol_at(i); ++i) {
    if (!strcasecmp(scheme, protocol_at(i)->scheme)) {
      return protocol_at(i);
    }
    suggestion_offer(&suggestion, protocol_at(i)->scheme);
  }
  // Controllers' menus call sACN by the number of its standard.
  if (!strcasecmp(scheme, "e131") || !strcasecmp(scheme, "e1.31")) {
    suggestion.nearest = "sacn";
  }
  suggestion_error(&suggestion, "protocol", error);
  return NULL;
}

static bool set_address(const char* const address, Target* const target, Error* const error)
{
  if (strlen(address) >= sizeof target->address) {
    return error_set(error, "the address is longer than %zu characters",
                     sizeof target->address - 1);
  }
  snprintf(target->address, sizeof target->address, "%s", address);
  return true;
}

static bool parse_device(char* const path, Target* const target, Error* const error)
{
  if (path[0] != '/') {
    return error_set(error, "give the device's whole path, as in %s:/dev/ttyUSB0",
                     target->protocol->scheme);
  }
  // "adalight://dev/ttyUSB0" and "adalight:///dev/ttyUSB0" mean the same.
  char* const from_last_slash = path + strspn(path, "/") - 1;
  return options_decode(from_last_slash, error) && set_address(from_last_slash, target, error);
}

static bool check_ipv6(const char* const host, Error* const error)
{
  char unscoped[INET6_ADDRSTRLEN + 1];
  snprintf(unscoped, sizeof unscoped, "%.*s", (int)strcspn(host, "%"), host);
  struct in6_addr address;
  return (inet_pton(AF_INET6, unscoped, &address) == 1 &&
          is_made_of(host, LETTERS DIGITS ":.%-_")) ||
         error_set(error, "\"%.60s\" is no IPv6 address; write one such as [fd00::50]", host);
}

static bool check_host(const char* const host, const Protocol* const protocol, Error* const error)
{
  if (!host[0]) {
    return protocol->has_multicast ||
           error_set(error, "the host is missing; write %s://HOST", protocol->scheme);
  }
  if (!is_made_of(host, LETTERS DIGITS ".-_")) {
    return error_set(error, "\"%.60s\" is no host name; write %s://HOST?KEY=VALUE&KEY=VALUE", host,
                     protocol->scheme);
  }
  // The resolver would take "192.168.1" for 192.168.0.1, and "010" for 8.
  struct in_addr address;
  if (is_made_of(host, DIGITS ".") && inet_pton(AF_INET, host, &address) != 1) {
    return error_set(
        error,
        "\"%.60s\" is no IP address; write four numbers from 0 to 255, without leading zeros",
        host);
  }
  return true;
}

static bool parse_port(const char* const text, Target* const target, Error* const error)
{
  if (strchr(text, ':')) {
    return error_set(error, "too many colons; put an IPv6 address in brackets, as in [fd00::50]");
  }
  long port = 0;
  if (!parse_integer(text, 1, UINT16_MAX, &port, error)) {
    return error_locate(error, "port");
  }
  target->port = (unsigned)port;
  return true;
}

/// Reads "//HOST:PORT/", of which each part may be absent.
static bool parse_authority(char* text, Target* const target, Error* const error)
{
  text += strncmp(text, "//", 2) ? 0 : 2;
  char* const authority = strsep(&text, "/");
  if (text && text[0]) {
    return error_set(error, "%s takes no path; write %s://HOST?KEY=VALUE", target->protocol->name,
                     target->protocol->scheme);
  }

  char* rest = authority;
  if (authority[0] != '[') {
    const char* const host = strsep(&rest, ":");
    return (!rest || parse_port(rest, target, error)) &&
           check_host(host, target->protocol, error) && set_address(host, target, error);
  }
  const char* const host = strsep(&rest, "]") + 1;
  if (!rest || (rest[0] && rest[0] != ':')) {
    return error_set(error, "write an IPv6 address as [ADDRESS] or [ADDRESS]:PORT");
  }
  return (!rest[0] || parse_port(rest + 1, target, error)) && check_ipv6(host, error) &&
         set_address(host, target, error);
}

bool target_explain_missing_protocol(const char* const place, Error* const error)
{
  const bool is_device = place[0] == '/' && place[1] != '/';
  const char* const host = place + strspn(place, ":/");
  return error_set(error, "a target starts with its protocol, as in %s%.100s",
                   is_device ? "adalight:/" : "ddp://", host[0] ? host : "HOST");
}

static bool parse(char* const url, const char* const* const extra_keys, Target* const target,
                  Error* const error)
{
  char* query = url;
  char* place = strsep(&query, "?");
  char name[sizeof target->name];
  snprintf(name, sizeof name, "%.*s", (int)sizeof name - 1, place);

  const char* const scheme = strsep(&place, ":");
  const bool is_host_and_port = place && strchr(scheme, '.') && is_made_of(place, DIGITS);
  if (!place || scheme[0] == '/' || is_made_of(scheme, DIGITS ".") || is_host_and_port) {
    return target_explain_missing_protocol(name, error);
  }
  const Protocol* const protocol = find_protocol(scheme, error);
  if (!protocol) {
    return false;
  }

  *target = protocol->defaults;
  target->protocol = protocol;
  target->payload = protocol->payload;
  memcpy(target->name, name, sizeof name);
  const bool has_place = protocol->transport == &serial_transport
                             ? parse_device(place, target, error)
                             : parse_authority(place, target, error);
  return has_place && options_parse(query, extra_keys, target, error);
}

bool target_parse(const char* const url, const char* const* const extra_keys, Target* const target,
                  Error* const error)
{
  if (strlen(url) > MAX_URL_LENGTH) {
    return error_set(error, "%.60s...: a target may be %d characters long; use a rig file", url,
                     MAX_URL_LENGTH);
  }
  char copy[MAX_URL_LENGTH + 1];
  snprintf(copy, sizeof copy, "%s", url);
  return parse(copy, extra_keys, target, error) ||
         error_locate(error, "%.160s", url[0] ? url : "\"\"");
}

bool target_equal(const Target* const a, const Target* const b)
{
  return a->protocol == b->protocol && !strcmp(a->address, b->address) && a->port == b->port &&
         options_equal(a, b);
}

const char* target_protocol_name(const Target* const target)
{
  return target->protocol->name;
}
