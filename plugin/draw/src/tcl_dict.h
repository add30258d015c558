#pragma once

#include <string>

namespace orbpack::draw {

/// JSON as Tcl's values: objects become dicts, arrays lists, and null the empty string.
std::string tcl_dict(const std::string& json);

}  // namespace orbpack::draw
