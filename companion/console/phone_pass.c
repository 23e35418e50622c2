// SPDX-License-Identifier: ISC

#include "companion/console/phone_pass.h"

#include <qrencode.h>

enum {
  MAX_LINKS = 8,
  MAX_QR_WIDTH = 177,
};

PhonePass phone_pass_recall(Memory* const memory)
{
  json_t* const phone = memory_recall(memory, "phone");
  const char* const token = json_string_value(json_object_get(phone, "token"));
  const json_int_t port = json_integer_value(json_object_get(phone, "port"));
  PhonePass pass = {.port = port > 0 && port <= UINT16_MAX ? (uint16_t)port : 0};
  Error ignored;
  if (token) {
    guard_init(&pass.guard, false, token, &ignored);
  }
  json_decref(phone);
  return pass;
}

bool phone_pass_switch(Memory* const memory, const bool is_on, Error* const error)
{
  const PhonePass pass = phone_pass_recall(memory);
  Guard fresh;
  if (is_on == (pass.guard.token[0] != '\0')) {
    return true;
  }
  if (is_on && !guard_init(&fresh, false, NULL, error)) {
    return false;
  }
  memory_amend(memory, json_pack("{s{ss?}}", "phone", "token", is_on ? fresh.token : NULL));
  return true;
}

/// Returns a string for each row, with "1" for a dark module.
static json_t* describe_qr(const char* const text)
{
  QRcode* const code = QRcode_encodeString8bit(text, 0, QR_ECLEVEL_M);
  json_t* const rows = json_array();
  for (int y = 0; code && y < code->width; ++y) {
    char row[MAX_QR_WIDTH];
    for (int x = 0; x < code->width; ++x) {
      row[x] = code->data[y * code->width + x] & 1 ? '1' : '0';
    }
    json_array_append_new(rows, json_stringn(row, (size_t)code->width));
  }
  QRcode_free(code);
  return rows;
}

json_t* phone_pass_describe(Memory* const memory)
{
  const PhonePass pass = phone_pass_recall(memory);
  const bool is_on = pass.guard.token[0];
  const Endpoint everywhere = endpoint_everywhere(pass.port);
  Endpoint reachable[MAX_LINKS];
  const size_t count = is_on && pass.port ? endpoint_expand(&everywhere, reachable, MAX_LINKS) : 0;
  json_t* const links = json_array();
  for (size_t i = 0; i < count && !endpoint_is_loopback(&reachable[i]); ++i) {
    char url[CONSOLE_URL_SIZE];
    guard_url(&pass.guard, &reachable[i], url);
    json_array_append_new(links, json_pack("{ss so}", "url", url, "qr", describe_qr(url)));
  }
  return json_pack("{sb so}", "is_on", is_on, "links", links);
}
