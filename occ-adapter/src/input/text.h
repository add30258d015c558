#pragma once

#include <string>
#include <string_view>

#include "orbpack/geometry.h"

namespace orbpack {

/// A text file's bytes without their byte-order mark, and in UTF-8 if that mark says UTF-16.
std::string plain_text(std::string bytes);

/// A name from a file, trimmed and on one line. What is not UTF-8 is read as Windows-1252.
std::string readable_name(std::string_view name);

/// A point for a message: "(1, 2.5, 0)".
std::string point_text(const Vec3& point);

}  // namespace orbpack
