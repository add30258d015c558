#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

#include "orbpack/request.h"

// Where the parts of `nest` and `cut` are found, and what they are called.

namespace orbpack::job {

bool file_exists(const std::filesystem::path& file);
/// By its extension.
bool is_table(const std::filesystem::path& file);

/// A path that a file in `folder` gives. It may have Windows' backslashes, and accents in the
/// other of Unicode's two spellings, which a Mac gives to names. A spec stays as it is.
std::string path_from(const std::filesystem::path& folder, std::string name);
/// A file that a saved result names: from here, or else beside the result's own.
std::string saved_path(const std::string& name, const Request& request);

/// The file, the spec or the host's shape. Throws InputError, calling it `noun`, if there is none.
ShapeSource find_source(const std::string& name, std::string_view noun, const Request& request);

/// Of a file, without its folder and extension.
std::string short_name(const ShapeSource& source);
/// The name, or else "name (2)", which joins those that are taken.
std::string unique_name(std::string_view wanted, std::set<std::string>& taken);

}  // namespace orbpack::job
