// SPDX-License-Identifier: ISC

#ifndef COMPANION_CONTROL_JSON_STYLE_H
#define COMPANION_CONTROL_JSON_STYLE_H

#include "companion/look/style.h"

#include <jansson.h>

/// Returns a style by the keys of a rig file, with values that the control "style" takes.
json_t* json_style(const Style* style);

#endif
