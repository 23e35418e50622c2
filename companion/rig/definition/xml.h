// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_XML_H
#define COMPANION_RIG_DEFINITION_XML_H

#include "companion/base/error.h"

/// An element of a small XML document. Names are compared without regard to letter case.
typedef struct XmlElement XmlElement;

/// Returns the root of a document, or null. The text is UTF-8, whatever it declares.
XmlElement* xml_parse(const char* text, Error* error);

/// Frees a document by its root, which may be null.
void xml_free(XmlElement* root);

/// Returns whether an element has a name.
bool xml_is(const XmlElement* element, const char* name);

/// Returns an element's first child of a name, or null.
const XmlElement* xml_child(const XmlElement* parent, const char* name);

/// Returns the next sibling of the same name, or null.
const XmlElement* xml_next(const XmlElement* element);

/// Returns the trimmed text directly inside an element, or "" if there is none or it is null.
const char* xml_text(const XmlElement* element);

/// Returns an attribute's trimmed value, or "" if there is none or the element is null.
const char* xml_attribute(const XmlElement* element, const char* name);

#endif
