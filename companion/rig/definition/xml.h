// SPDX-License-Identifier: ISC

#ifndef COMPANION_RIG_DEFINITION_XML_H
#define COMPANION_RIG_DEFINITION_XML_H

#include "companion/base/error.h"

/// An element of an XML document. Names are compared without regard to letter case.
typedef struct XmlElement XmlElement;

/// Returns the root of a document, or null. The text is UTF-8, whatever it declares.
XmlElement* xml_parse(const char* text, Error* error);

/// Frees a document by its root, which may be null.
void xml_free(XmlElement* root);

/// Returns whether an element has a name.
bool xml_is(const XmlElement* element, const char* name);

/// Returns an element's first child of a name, or null if it has none or is null.
const XmlElement* xml_child(const XmlElement* parent, const char* name);

/// Returns the next sibling of the same name, or null.
const XmlElement* xml_next(const XmlElement* element);

/// These two do the same for elements of any name.
const XmlElement* xml_any_child(const XmlElement* parent);
const XmlElement* xml_any_next(const XmlElement* element);

/// Returns the child of a name whose attribute Name is the wanted one, at best in the same letter
/// case, or null.
const XmlElement* xml_named_child(const XmlElement* parent, const char* name, const char* wanted);

/// Returns whether a later sibling has the same name, and the same attribute Name.
bool xml_has_later_namesake(const XmlElement* element);

/// Returns the trimmed text directly inside an element, or "" if there is none or it is null.
const char* xml_text(const XmlElement* element);

/// Returns an attribute's trimmed value, or "" if there is none or the element is null.
const char* xml_attribute(const XmlElement* element, const char* name);

#endif
