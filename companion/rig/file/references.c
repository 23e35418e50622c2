// SPDX-License-Identifier: ISC

#include "companion/rig/file/references.h"

#include "companion/rig/file/settings.h"
#include "companion/rig/value.h"

#include <string.h>
#include <strings.h>

typedef struct {
  Rewrite* rewrite;
  const Section* named;
  const char* new_name; ///< Null if it is removed.
  const Section* emptied;
} Renaming;

/// Returns the type of the keys that name such a section.
static KeyType type_naming(const Section* const section)
{
  if (!strcasecmp(section->kind, "scene")) {
    return TYPE_SCENE;
  }
  return strcasecmp(section->kind, "output") ? TYPE_MEMBERS : TYPE_TARGET;
}

static void follow_in_list(Renaming* const renaming, const Section* const group,
                           const Entry* const entry)
{
  size_t count = 0;
  bool is_member = false;
  char item[VALUE_ITEM_SIZE];
  Error ignored;
  for (const char* list = entry->value; *list && value_next_item(&list, item, &ignored); ++count) {
    is_member = is_member || !strcasecmp(item, renaming->named->name);
  }
  if (is_member && count == 1 && !renaming->new_name) {
    renaming->emptied = group;
  } else if (is_member) {
    rewrite_item(renaming->rewrite, entry, renaming->named->name, renaming->new_name);
  }
}

/// Follows a key of a scene such as "shelf.look".
static void follow_in_key(const Renaming* const renaming, const Section* const scene,
                          const Entry* const entry)
{
  const size_t length = strlen(renaming->named->name);
  if (strncasecmp(entry->key, renaming->named->name, length) != 0 ||
      strrchr(entry->key, '.') != entry->key + length) {
    return;
  }
  if (renaming->new_name) {
    rewrite_key(renaming->rewrite, entry, length, renaming->new_name);
  } else {
    rewrite_set(renaming->rewrite, scene, entry->key, NULL);
  }
}

static void follow_in_entry(Renaming* const renaming, const Section* const section,
                            const Entry* const entry)
{
  const KeyType wanted = type_naming(renaming->named);
  const Key* const key = key_find(entry->key);
  if (!key && wanted == TYPE_MEMBERS) {
    follow_in_key(renaming, section, entry);
  }
  if (!key || key->type != wanted) {
    return;
  }
  if (wanted == TYPE_MEMBERS) {
    follow_in_list(renaming, section, entry);
  } else if (strcasecmp(entry->value, renaming->named->name) != 0) {
    return;
  } else if (wanted == TYPE_TARGET && !renaming->new_name) {
    error_set(renaming->rewrite->error, "\"%s\" uses this output (give it another device first)",
              section->name);
    rewrite_fail(renaming->rewrite);
  } else {
    rewrite_set(renaming->rewrite, section, entry->key, renaming->new_name);
  }
}

const Section* references_follow(Rewrite* const rewrite, const Section* const section,
                                 const char* const name)
{
  Renaming renaming = {rewrite, section, name, NULL};
  for (size_t i = 0; i < rewrite->document.section_count; ++i) {
    const Section* const other = &rewrite->document.sections[i];
    for (size_t j = 0; other != section && j < other->entry_count; ++j) {
      follow_in_entry(&renaming, other, &other->entries[j]);
    }
  }
  return renaming.emptied;
}
