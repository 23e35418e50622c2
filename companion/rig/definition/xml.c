// SPDX-License-Identifier: ISC

#include "companion/rig/definition/xml.h"

#include "companion/base/text.h"

#include <expat.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_TEXT_BYTES = 4096, // Of one element. Its longest use is as a label.
  MAX_ELEMENTS = 300000, // More than fit in 1 MiB, and ten times those of the largest real GDTF.
};

struct XmlElement {
  XmlElement* parent;
  XmlElement* first_child;
  XmlElement* last_child;
  XmlElement* sibling;
  XmlElement* later; ///< The next in the file, at any depth.
  char* text;
  char strings[]; ///< The name, then each attribute's name and value, then an empty string.
};

typedef struct {
  XML_Parser parser;
  XmlElement* root;
  XmlElement* open;
  XmlElement* latest;
  size_t element_count;
  const char* problem;
} TreeBuilder;

static void stop(TreeBuilder* const builder, const char* const problem)
{
  builder->problem = problem;
  XML_StopParser(builder->parser, XML_FALSE);
}

static void trim_in_place(char* const text)
{
  const char* const start = text_trim(text);
  memmove(text, start, strlen(start) + 1);
}

static XmlElement* new_element(const char* const name, const char** const attributes)
{
  size_t size = strlen(name) + 2;
  for (const char** string = attributes; *string; ++string) {
    size += strlen(*string) + 1;
  }
  XmlElement* const element = calloc(1, sizeof(XmlElement) + size);
  if (element) {
    char* end = stpcpy(element->strings, name) + 1;
    for (const char** string = attributes; *string; ++string) {
      stpcpy(end, *string);
      trim_in_place(end);
      end += strlen(end) + 1;
    }
    *end = '\0';
  }
  return element;
}

static void on_start(void* const user, const char* const name, const char** const attributes)
{
  TreeBuilder* const builder = user;
  XmlElement* const parent = builder->open;
  if (++builder->element_count > MAX_ELEMENTS) {
    stop(builder, "there are more elements than the limit of 300000");
    return;
  }
  XmlElement* const element = new_element(name, attributes);
  if (!element) {
    stop(builder, "out of memory");
    return;
  }
  element->parent = parent;
  if (parent) {
    *(parent->last_child ? &parent->last_child->sibling : &parent->first_child) = element;
    parent->last_child = element;
  }
  *(builder->latest ? &builder->latest->later : &builder->root) = element;
  builder->latest = element;
  builder->open = element;
}

static void on_end(void* const user, const char* const name)
{
  (void)name;
  TreeBuilder* const builder = user;
  if (builder->problem) {
    return;
  }
  if (builder->open->text) {
    trim_in_place(builder->open->text);
  }
  builder->open = builder->open->parent;
}

static void on_text(void* const user, const char* const piece, const int length)
{
  TreeBuilder* const builder = user;
  XmlElement* const element = builder->open;
  if (builder->problem || element->first_child) {
    return;
  }
  const size_t used = element->text ? strlen(element->text) : 0;
  const size_t total = used + (size_t)length;
  char* const text = total > MAX_TEXT_BYTES ? NULL : realloc(element->text, total + 1);
  if (!text) {
    stop(builder, "this text is too long");
    return;
  }
  memcpy(text + used, piece, (size_t)length);
  text[total] = '\0';
  element->text = text;
}

/// Entities that a document declares for itself can grow without bound.
static void on_doctype(void* const user, const char* const name, const char* const system_id,
                       const char* const public_id, const int has_declarations)
{
  (void)name;
  (void)system_id;
  (void)public_id;
  if (has_declarations) {
    stop(user, "declarations in the DOCTYPE are not read");
  }
}

XmlElement* xml_parse(const char* const text, Error* const error)
{
  TreeBuilder builder = {.parser = XML_ParserCreate("UTF-8")};
  if (!builder.parser) {
    error_set(error, "out of memory");
    return NULL;
  }
  XML_SetUserData(builder.parser, &builder);
  XML_SetElementHandler(builder.parser, on_start, on_end);
  XML_SetCharacterDataHandler(builder.parser, on_text);
  XML_SetStartDoctypeDeclHandler(builder.parser, on_doctype);
  if (XML_Parse(builder.parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK) {
    error_set(error, "line %lu: %s (it must be well-formed XML, in UTF-8)",
              XML_GetCurrentLineNumber(builder.parser),
              builder.problem ? builder.problem
                              : XML_ErrorString(XML_GetErrorCode(builder.parser)));
    xml_free(builder.root);
    builder.root = NULL;
  }
  XML_ParserFree(builder.parser);
  return builder.root;
}

void xml_free(XmlElement* root)
{
  while (root) {
    XmlElement* const later = root->later;
    free(root->text);
    free(root);
    root = later;
  }
}

bool xml_is(const XmlElement* const element, const char* const name)
{
  return !strcasecmp(element->strings, name);
}

static const XmlElement* find_from(const XmlElement* element, const char* const name)
{
  while (element && !xml_is(element, name)) {
    element = element->sibling;
  }
  return element;
}

const XmlElement* xml_child(const XmlElement* const parent, const char* const name)
{
  return parent ? find_from(parent->first_child, name) : NULL;
}

const XmlElement* xml_any_child(const XmlElement* const parent)
{
  return parent ? parent->first_child : NULL;
}

const XmlElement* xml_any_next(const XmlElement* const element)
{
  return element->sibling;
}

const XmlElement* xml_named_child(const XmlElement* const parent, const char* const name,
                                  const char* const wanted)
{
  const XmlElement* similar = NULL;
  for (const XmlElement* child = xml_child(parent, name); child; child = xml_next(child)) {
    if (!strcmp(xml_attribute(child, "Name"), wanted)) {
      return child;
    }
    if (!strcasecmp(xml_attribute(child, "Name"), wanted)) {
      similar = child;
    }
  }
  return similar;
}

bool xml_has_later_namesake(const XmlElement* const element)
{
  const char* const name = xml_attribute(element, "Name");
  const XmlElement* other = xml_next(element);
  while (other && strcmp(xml_attribute(other, "Name"), name) != 0) {
    other = xml_next(other);
  }
  return other;
}

const XmlElement* xml_next(const XmlElement* const element)
{
  return find_from(element->sibling, element->strings);
}

const char* xml_text(const XmlElement* const element)
{
  return element && element->text ? element->text : "";
}

static const char* after(const char* const string)
{
  return string + strlen(string) + 1;
}

const char* xml_attribute(const XmlElement* const element, const char* const name)
{
  for (const char* key = element ? after(element->strings) : ""; *key; key = after(after(key))) {
    if (!strcasecmp(key, name)) {
      return after(key);
    }
  }
  return "";
}
