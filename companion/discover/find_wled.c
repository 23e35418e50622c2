// SPDX-License-Identifier: ISC

#include "companion/base/clock.h"
#include "companion/base/wait.h"
#include "companion/discover/finders.h"
#include "companion/discover/replies.h"

#include <avahi-client/client.h>
#include <avahi-client/lookup.h>
#include <avahi-common/error.h>
#include <avahi-common/simple-watch.h>

#include <arpa/inet.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#define SERVICE_TYPE "_wled._tcp"

static const double ask_one_seconds = 1;
static const double ask_all_seconds = 3;

typedef struct {
  struct sockaddr_in address; // Of its web server.
  char name[DEVICE_NAME_SIZE];
} Service;

typedef struct {
  AvahiClient* client;
  Service services[DISCOVERY_MAX_DEVICES];
  size_t service_count;
} Browse;

static void on_resolved(AvahiServiceResolver* const resolver, const AvahiIfIndex interface,
                        const AvahiProtocol protocol, const AvahiResolverEvent event,
                        const char* const name, const char* const type, const char* const domain,
                        const char* const host, const AvahiAddress* const address,
                        const uint16_t port, AvahiStringList* const text,
                        const AvahiLookupResultFlags flags, void* const data)
{
  (void)interface, (void)protocol, (void)type, (void)domain, (void)host, (void)text, (void)flags;
  Browse* const browse = data;
  bool is_new = event == AVAHI_RESOLVER_FOUND && address->proto == AVAHI_PROTO_INET;
  for (size_t i = 0; i < browse->service_count && is_new; ++i) {
    is_new = browse->services[i].address.sin_addr.s_addr != address->data.ipv4.address;
  }
  if (is_new && browse->service_count < DISCOVERY_MAX_DEVICES) {
    Service* const service = &browse->services[browse->service_count++];
    service->address = (struct sockaddr_in){
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {address->data.ipv4.address}};
    snprintf(service->name, sizeof service->name, "%s", name);
  }
  avahi_service_resolver_free(resolver);
}

static void on_browsed(AvahiServiceBrowser* const browser, const AvahiIfIndex interface,
                       const AvahiProtocol protocol, const AvahiBrowserEvent event,
                       const char* const name, const char* const type, const char* const domain,
                       const AvahiLookupResultFlags flags, void* const data)
{
  (void)browser, (void)flags;
  Browse* const browse = data;
  if (event == AVAHI_BROWSER_NEW) {
    avahi_service_resolver_new(browse->client, interface, protocol, name, type, domain,
                               AVAHI_PROTO_INET, AVAHI_LOOKUP_NO_TXT, on_resolved, browse);
  }
}

/// Returns AVAHI_OK or Avahi's error. Freeing the client frees its browser and its resolvers.
static int browse_with(AvahiSimplePoll* const loop, const double seconds, Browse* const browse)
{
  int code = AVAHI_OK;
  browse->client = avahi_client_new(avahi_simple_poll_get(loop), 0, NULL, NULL, &code);
  if (!browse->client) {
    return code;
  }
  if (avahi_service_browser_new(browse->client, AVAHI_IF_UNSPEC, AVAHI_PROTO_INET, SERVICE_TYPE,
                                NULL, 0, on_browsed, browse)) {
    const double deadline = clock_now() + seconds;
    while (clock_now() < deadline &&
           !avahi_simple_poll_iterate(loop, wait_milliseconds(deadline))) {
    }
  } else {
    code = avahi_client_errno(browse->client);
  }
  avahi_client_free(browse->client);
  return code;
}

static bool read_info(const int fd, const double deadline, WledInfo* const info)
{
  uint8_t response[4096];
  size_t size = 0;
  bool is_read = false;
  while (!is_read && size < sizeof response && wait_for_descriptor(fd, POLLIN, deadline)) {
    const ssize_t added = read(fd, response + size, sizeof response - size);
    if (added <= 0) {
      break;
    }
    size += (size_t)added;
    is_read = reply_read_wled(response, size, info);
  }
  return is_read;
}

/// The mDNS record says nothing of the lights. False if the device does not tell either.
static bool ask_info(const Service* const service, const char* const host, const double deadline,
                     WledInfo* const info)
{
  const int fd =
      clock_now() < deadline ? socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0) : -1;
  if (fd < 0) {
    return false;
  }
  char request[96];
  const int size =
      snprintf(request, sizeof request, "GET /json/info HTTP/1.0\r\nHost: %s\r\n\r\n", host);

  // If it cannot connect, it cannot send.
  (void)connect(fd, (const struct sockaddr*)&service->address, sizeof service->address);
  const bool is_asked = wait_for_descriptor(fd, POLLOUT, deadline) &&
                        send(fd, request, (size_t)size, MSG_NOSIGNAL) == size;
  const bool is_read = is_asked && read_info(fd, deadline, info);
  close(fd);
  return is_read;
}

static void add_service(const Service* const service, const double deadline,
                        Discovery* const discovery)
{
  char host[INET_ADDRSTRLEN];
  inet_ntop(AF_INET, &service->address.sin_addr, host, sizeof host);
  Device device = {.kind = DEVICE_WLED};
  WledInfo info;
  if (!ask_info(service, host, fmin(deadline, clock_now() + ask_one_seconds), &info)) {
    info = (WledInfo){.pixel_count = GUESSED_PIXEL_COUNT};
    device.is_guess = true;
  }

  // WLED maps a matrix's rows to its wiring itself, so `serpentine` would do that twice.
  char shape[48];
  if (info.width) {
    snprintf(shape, sizeof shape, "width=%u&height=%u", info.width, info.height);
  } else {
    snprintf(shape, sizeof shape, "pixels=%u", info.pixel_count);
  }
  snprintf(device.url, sizeof device.url, "ddp://%s?%s%s", host, shape,
           info.takes_white ? "&order=rgbw" : "");
  snprintf(device.name, sizeof device.name, "%s", service->name);
  discovery_add(discovery, &device);
}

bool find_wled(const double seconds, Discovery* const discovery, Error* const error)
{
  AvahiSimplePoll* const loop = avahi_simple_poll_new();
  if (!loop) {
    return error_set(error, "out of memory");
  }
  Browse browse = {0};
  const int code = browse_with(loop, seconds, &browse);
  avahi_simple_poll_free(loop);
  if (code != AVAHI_OK) {
    return error_set(error, "cannot ask Avahi (%s); install and start avahi-daemon",
                     avahi_strerror(code));
  }

  const double deadline = clock_now() + ask_all_seconds;
  for (size_t i = 0; i < browse.service_count; ++i) {
    add_service(&browse.services[i], deadline, discovery);
  }
  return true;
}
