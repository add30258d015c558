#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace orbpack {

// These throw InputError, with a message that calls the file "it".

/// The size of a regular file that is neither empty nor beyond the limit.
std::size_t checked_size(const std::filesystem::path& file);
std::string first_bytes(const std::filesystem::path& file, std::size_t count);

/// Throws if these bytes are more than the limit.
void check_input_size(std::size_t size);
/// Throws if an assembly places more parts than the limit.
void check_placed_parts(std::size_t count);

/// Of ASCII letters only.
std::string lower_case(std::string text);

/// A URI with each "%20" and the like replaced by its byte. Any other "%" stands for itself.
std::string unescaped(std::string_view uri);

}  // namespace orbpack
