#pragma once

#include <string>

namespace orbpack {

/// As `as_utf8`, but text that is no UTF-8 is first read in this code page, as "CP1251", if the
/// system knows it.
std::string as_utf8(std::string text, const std::string& code_page);

}  // namespace orbpack
