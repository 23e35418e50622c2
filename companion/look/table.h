// SPDX-License-Identifier: ISC

#ifndef COMPANION_LOOK_TABLE_H
#define COMPANION_LOOK_TABLE_H

#include "companion/look/style.h"

/// The kinds of passage that the director tells apart.
typedef enum {
  PASSAGE_QUIET,
  PASSAGE_STEADY,
  PASSAGE_BUILDING,
  PASSAGE_PEAK,
  PASSAGE_FREE, ///< A band with no beat.
  PASSAGE_SOLO, ///< A song that has had no bass or drums yet, with a beat or without.
} Passage;

/// The kinds of fixture for which it chooses.
typedef enum {
  FORM_LAMPS, ///< A dozen pixels or fewer.
  FORM_LINE,
  FORM_MATRIX,
} Form;

/// A row of the table of looks. Its sets have a bit for each constant.
typedef struct LookType {
  const char* name;                  ///< As users write it, such as "linear".
  const char* summary;               ///< One line for help texts.
  const struct LookPainter* painter; ///< See painter.h. Null if the director chooses one.
  unsigned parameters;               ///< The set of each Parameter that it uses.
  unsigned passages, forms;          ///< Where the director may choose it.
} LookType;

enum {
  LOOK_TYPE_ROOM = 32 ///< The table is no longer than this.
};

/// Every look. The first is the default.
extern const LookType look_types[];
extern const size_t look_type_count;

/// Returns the look of that name in any letter case, or null.
const LookType* look_type_find(const char* name);

/// Likewise, but says what is wrong with an unknown name.
const LookType* look_type_parse(const char* name, Error* error);

static inline bool look_type_uses(const LookType* const type, const Parameter parameter)
{
  return type->parameters >> parameter & 1U;
}

#endif
