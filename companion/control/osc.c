// SPDX-License-Identifier: ISC

// liblo's server binds to every address of the machine, so only its message reader is used.

#include "companion/control/osc.h"

#include <arpa/inet.h>
#include <lo/lo.h>
#include <string.h>

static const char address_prefix[] = "/chordlight/";
static const char bundle_mark[] = "#bundle";

enum {
  WORD_SIZE = 4,
  BUNDLE_HEADER_SIZE = 16, ///< The mark and a time tag.
};

/// The values of one message, as far as they have been read.
typedef struct {
  const Control* control;
  Values values;
  size_t count;
} Call;

static bool check_room(const Call* const call, Error* const error)
{
  const size_t most = parameters_count(&call->control->parameters);
  return call->count < most || error_set(error, "too many values; it takes at most %zu", most);
}

/// Cuts up what follows the prefix of an address.
static bool read_address(Call* const call, char* parts, Error* const error)
{
  call->control = control_find(strsep(&parts, "/"), error);
  if (!call->control) {
    return false;
  }
  while (parts) {
    if (!check_room(call, error)) {
      return false;
    }
    call->values.texts[call->count++] = strsep(&parts, "/");
  }
  return true;
}

static double number_of(const char type, lo_arg* const argument)
{
  return lo_is_numerical_type(type) ? (double)lo_hires_val(type, argument) : type == LO_TRUE;
}

static bool read_arguments(Call* const call, const char* const types, lo_arg** const arguments,
                           Error* const error)
{
  for (size_t i = 0; types[i]; ++i, ++call->count) {
    if (!check_room(call, error)) {
      return false;
    }
    if (lo_is_string_type(types[i])) {
      call->values.texts[call->count] = (const char*)arguments[i];
    } else {
      values_set_number(&call->values, call->count, number_of(types[i], arguments[i]));
    }
  }
  return true;
}

static bool make_call(const ControlContext context, char* const parts, lo_message message,
                      Error* const error)
{
  Call call = {0};
  if (!read_address(&call, parts, error)) {
    return false;
  }
  const Parameters* const parameters = &call.control->parameters;
  const char* const types = lo_message_get_types(message);
  lo_arg** const arguments = lo_message_get_argv(message);

  const bool is_button = call.count >= parameters->required_count && strlen(types) == 1 &&
                         !lo_is_string_type(types[0]);
  if (is_button && number_of(types[0], arguments[0]) == 0) {
    return true;
  }
  return (is_button || read_arguments(&call, types, arguments, error)) &&
         parameters_check(parameters, &call.values, error) &&
         call.control->apply(context, &call.values, error);
}

/// Comes before liblo, which reads a blob's length even from beyond the end of the message.
static bool has_plain_types(const char* const bytes, const size_t size)
{
  const size_t start = (size_t)lo_strsize(bytes);
  return start < size && !bytes[start + strspn(bytes + start, ",ihfdsSTF")];
}

static bool obey_message(const ControlContext context, const uint8_t* const bytes,
                         const size_t size, Error* const error)
{
  char copy[OSC_MAX_PACKET_SIZE + 1];
  memcpy(copy, bytes, size);
  copy[size] = '\0';
  if (strncmp(copy, address_prefix, strlen(address_prefix)) != 0) {
    return error_set(error, "the address \"%.80s\" does not start with %s", copy, address_prefix);
  }

  lo_message message =
      has_plain_types(copy, size) ? lo_message_deserialise(copy, size, NULL) : NULL;
  const bool ok = message ? make_call(context, copy + strlen(address_prefix), message, error)
                          : error_set(error, "not a message of numbers, strings, true or false");
  if (message) {
    lo_message_free(message);
  }
  return ok || error_locate(error, "%.80s", copy);
}

static bool is_bundle(const uint8_t* const bytes, const size_t size)
{
  return size >= BUNDLE_HEADER_SIZE && !memcmp(bytes, bundle_mark, sizeof bundle_mark);
}

/// A bundle inside another lies in one piece, so stepping over its header leads into it.
static bool obey_bundle(const ControlContext context, const uint8_t* const bytes, const size_t size,
                        Error* const error)
{
  bool ok = true;
  for (size_t at = BUNDLE_HEADER_SIZE; at < size;) {
    uint32_t length = UINT32_MAX;
    if (size - at >= WORD_SIZE) {
      memcpy(&length, bytes + at, WORD_SIZE);
      length = ntohl(length);
      at += WORD_SIZE;
    }
    if (length > size - at) {
      return error_set(error, "a bundle is cut short");
    }
    if (is_bundle(bytes + at, length)) {
      at += BUNDLE_HEADER_SIZE;
    } else {
      ok = obey_message(context, bytes + at, length, error) && ok;
      at += length;
    }
  }
  return ok;
}

bool osc_obey(const ControlContext context, const uint8_t* const packet, const size_t size,
              Error* const error)
{
  if (size > OSC_MAX_PACKET_SIZE) {
    return error_set(error, "a packet is larger than the limit of %d bytes", OSC_MAX_PACKET_SIZE);
  }
  return is_bundle(packet, size) ? obey_bundle(context, packet, size, error)
                                 : obey_message(context, packet, size, error);
}
