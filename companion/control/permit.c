// SPDX-License-Identifier: ISC

#include "companion/control/permit.h"

#include "companion/control/terminal.h"
#include "companion/output/protocol.h"
#include "companion/output/transport.h"
#include "companion/rig/file/settings.h"

#include <string.h>

static bool permit_key(const char* const key, Error* const error)
{
  const Key* const found = key_find(key);
  return !settings_names_file(key) ||
         error_set(error, "the console reads no %s files; %swrite this fixture into the rig file",
                   found->name,
                   strcmp(found->name, "definition") ? "" : "choose a lamp from the library, or ");
}

bool permit_url(const char* const url, Error* const error)
{
  Target target;
  if (!settings_parse_target(url, &target, error)) {
    return false;
  }
  for (size_t i = 0; i < target.extra_count; ++i) {
    if (!permit_key(target.extras[i].key, error)) {
      return false;
    }
  }
  return target.protocol->transport != &serial_transport ||
         terminal_check_free(target.address, error);
}

bool permit_value(const char* const key, const char* const value, Error* const error)
{
  const Key* const found = key_find(key);
  if (found && found->type == TYPE_TARGET && strchr(value, ':')) {
    return permit_url(value, error) || error_locate(error, "%s", found->name);
  }
  return permit_key(key, error);
}
