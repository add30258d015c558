#pragma once

#include <string>
#include <string_view>

#include "orbpack/geometry.h"

namespace orbpack {

/// A text file's bytes without their byte-order mark, and in UTF-8 if that mark says UTF-16.
std::string plain_text(std::string bytes);

/// The text itself if it is UTF-8, and otherwise read as Windows-1252.
std::string as_utf8(std::string text);

/// A name from a file: in UTF-8, trimmed and on one line.
std::string readable_name(std::string_view name);

/// A point for a message: "(1, 2.5, 0)".
std::string point_text(const Vec3& point);

}  // namespace orbpack
