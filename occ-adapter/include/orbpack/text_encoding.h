#pragma once

#include <string>
#include <string_view>

namespace orbpack {

/// A text file's bytes with no byte-order mark. UTF-16 and UTF-32 are converted to UTF-8, into
/// `storage`. Other bytes stay where they are, since legacy code pages agree on all that a number
/// needs. Throws InputError.
std::string_view decode_text(std::string_view bytes, std::string& storage);
std::string decode_text(std::string bytes);

/// The text itself if it is UTF-8, and otherwise read as Windows-1252.
std::string as_utf8(std::string text);

/// A name from a file: in UTF-8, trimmed and on one line.
std::string readable_name(std::string_view name);

}  // namespace orbpack
