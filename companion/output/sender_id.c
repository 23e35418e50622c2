// SPDX-License-Identifier: ISC

#include "companion/output/sender_id.h"

#include <stdio.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

/// FNV-1a.
static uint64_t hash_text(uint64_t hash, const char* const text)
{
  for (const char* c = text; *c; ++c) {
    hash = (hash ^ (unsigned char)*c) * 0x100000001B3;
  }
  return hash;
}

/// Only 64 bits of hash leave here, from which the private machine id cannot be worked out.
static uint64_t hash_machine(void)
{
  char text[256] = "";
  FILE* const file = fopen("/etc/machine-id", "re");
  if (!file || !fgets(text, sizeof text, file)) {
    gethostname(text, sizeof text - 1);
  }
  if (file) {
    fclose(file);
  }
  return hash_text(0xCBF29CE484222325, text);
}

void sender_id_make(const Target* const target, uint8_t id[const SENDER_ID_SIZE])
{
  char place[sizeof target->address + 64];
  snprintf(place, sizeof place, "%s %u %u %u", target->address, target->port, target->universe,
           target->priority);
  uint64_t hash = hash_machine();
  for (size_t i = 0; i < SENDER_ID_SIZE; ++i) {
    hash = hash_text(hash, place);
    id[i] = (uint8_t)(hash >> 56);
  }
  id[6] = (id[6] & 0x0F) | 0x80; // Version 8: made in a way of one's own.
  id[8] = (id[8] & 0x3F) | 0x80; // The usual variant.
}

uint32_t sender_id_token(void)
{
  uint32_t token = 0;
  if (getrandom(&token, sizeof token, GRND_NONBLOCK) == sizeof token) {
    return token;
  }
  struct timespec now; // Just after boot, there may be no randomness yet.
  clock_gettime(CLOCK_REALTIME, &now);
  return (uint32_t)now.tv_nsec;
}
