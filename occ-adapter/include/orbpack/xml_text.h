#pragma once

#include <string>
#include <string_view>

namespace orbpack {

/// The text with every broken sequence of UTF-8 replaced.
std::string well_formed(std::string_view bytes);

/// The text with markup escaped, and anything that XML forbids replaced.
std::string xml_text(std::string_view content);

}  // namespace orbpack
