// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_MODE_H
#define COMPANION_RIG_DEFINITION_MODE_H

#include "companion/base/suggest.h"
#include "companion/rig/definition/description.h"
#include "companion/rig/definition/index.h"
#include "companion/rig/definition/xml.h"

/// One mode of a lamp, which the reader of a format fills in. Start from zeros, but for the first
/// three members.
typedef struct {
  const char* name; ///< Of the mode that is wanted, or null for the only one.
  Warnings* warnings;
  DefinitionIndex* index; ///< To fill in too, or null.
  Description channels[DMX_UNIVERSE_SIZE];
  size_t channel_count;
} LampMode;

/// Decides how to use each channel, with an eye on the others, and warns of their flaws.
void mode_settle(LampMode* mode, Profile* profile);

/// Refuses a device of a category, such as "Smoke", that music must not switch on.
bool mode_check_category(const char* category, Error* error);

/// Tells the index, if there is one, what the definition is.
void mode_note_title(const LampMode* mode, const char* maker, const char* model,
                     const char* extension);

/// Notes that the definition has a mode of a name.
void mode_offer(const LampMode* mode, Suggestion* offered, const char* name);

/// Returns the wanted mode among an element's children of a name, or null.
const XmlElement* mode_find_element(const LampMode* mode, const XmlElement* parent,
                                    const char* name, Error* error);

/// Sets the error for a mode that is not given or not known, from the modes that were offered.
bool mode_not_found(const LampMode* mode, const Suggestion* offered, Error* error);

/// Warns that the wanted mode is not the only one of its name.
void mode_warn_of_namesake(const LampMode* mode);

#endif
