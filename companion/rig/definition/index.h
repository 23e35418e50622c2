// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_INDEX_H
#define COMPANION_RIG_DEFINITION_INDEX_H

#include <stddef.h>

enum {
  DEFINITION_MAX_MODES = 256,
  DEFINITION_NAME_SIZE = 128,
};

/// What there is to choose from in a definition.
typedef struct {
  char title[DEFINITION_NAME_SIZE]; ///< The maker and the model, as far as it says.
  const char* extension;            ///< The usual one of its format, such as "qxf".
  size_t mode_count;                ///< Any beyond the limit are left out.
  char modes[DEFINITION_MAX_MODES][DEFINITION_NAME_SIZE];
} DefinitionIndex;

#endif
