#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace orbpack {

/// Whether a file's bytes begin as those of ZIP or gzip do.
bool is_archive(std::string_view bytes);

/// The `wanted` files of a ZIP archive by their paths, or the one file of gzip as "data". Paths do
/// not depend on the locale. Throws InputError, calling the archive "it", if it is damaged or they
/// are beyond max_input_bytes.
std::map<std::string, std::string> unpack(std::string_view bytes,
                                          const std::function<bool(const std::string&)>& wanted);

}  // namespace orbpack
