// SPDX-License-Identifier: ISC

#ifndef COMPANION_HOST_ORIGIN_H
#define COMPANION_HOST_ORIGIN_H

#include <stdbool.h>
#include <stdint.h>

/// Where frames come from.
typedef struct {
  uint32_t token;    ///< Its identity. Two instances of the plugin differ in it even if copied.
  char name[72];     ///< For people, such as "127.0.0.1:40312" or "demo".
  bool is_hosted;    ///< Then there is no other, so it feeds every fixture whatever its source id.
  bool lacks_energy; ///< It is a plugin of the first release.
  uint16_t answer_port; ///< Where on 127.0.0.1 it waits for the status, or 0 if it does not.
} FrameOrigin;

#endif
