#include "input/files.h"

#include <fmt/format.h>

#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>

#include "orbpack/errors.h"
#include "orbpack/input_limits.h"

namespace orbpack {

void check_input_size(std::size_t size) {
  if (size <= max_input_bytes) return;
  constexpr double megabyte = 1e6;
  throw InputError(fmt::format("its {:.0f} MB are more than the limit of {:.0f} MB",
                               std::ceil(size / megabyte), max_input_bytes / megabyte));
}

std::size_t checked_size(const std::filesystem::path& file) {
  std::error_code error;
  const auto status = std::filesystem::status(file, error);
  if (status.type() == std::filesystem::file_type::not_found) throw InputError("it does not exist");
  if (is_directory(status)) throw InputError("it is a folder");
  const std::size_t size = file_size(file, error);
  if (error) throw InputError(exists(status) ? "it is not a regular file" : error.message());
  if (size == 0) throw InputError("it is empty");
  check_input_size(size);
  return size;
}

std::string first_bytes(const std::filesystem::path& file, std::size_t count) {
  std::string bytes(count, '\0');
  if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    throw InputError(std::generic_category().message(errno));
  }
  return bytes;
}

void check_placed_parts(std::size_t count) {
  if (count <= max_placed_parts) return;
  throw InputError(fmt::format("it places more than the limit of {} parts", max_placed_parts));
}

std::string lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c;
  return text;
}

std::string unescaped(std::string_view uri) {
  std::string text;
  while (!uri.empty()) {
    unsigned char byte = 0;
    const bool is_escape = uri.size() >= 3 && uri[0] == '%' &&
                           std::from_chars(&uri[1], uri.data() + 3, byte, 16).ptr == uri.data() + 3;
    text += is_escape ? char(byte) : uri[0];
    uri.remove_prefix(is_escape ? 3 : 1);
  }
  return text;
}

}  // namespace orbpack
