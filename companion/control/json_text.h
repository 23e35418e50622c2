// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_JSON_TEXT_H
#define COMPANION_CONTROL_JSON_TEXT_H

#include <jansson.h>

/// Returns any bytes as a string, with "?" for what is no printable UTF-8.
json_t* json_text(const char* text);

#endif
