#pragma once

#include <pugixml.hpp>
#include <string>
#include <vector>

// The XML namespaces of 3MF and of its extensions.

namespace orbpack {

/// Renames the elements and attributes of a document by their namespaces, whatever prefixes it
/// chose. Those of the core, the relationships or no namespace get none. Those of an extension get
/// its customary one, as in "p:path", and all others "?". Throws InputError.
void normalize_prefixes(const pugi::xml_node& root);

/// Throws InputError if a model requires an extension that is not read. Returns a notice for each
/// such that it only recommends.
std::vector<std::string> check_extensions(const pugi::xml_node& model);

/// Throws InputError if an extension that is not read holds the object's shape, or a part of it.
void check_shape(const pugi::xml_node& object);

}  // namespace orbpack
