#pragma once

#include <bit>
#include <ostream>
#include <span>

namespace orbpack::output {

/// Writes numbers as STL and GLB store them.
template <class Numbers>
void write_binary(std::ostream& out, const Numbers& numbers) {
  static_assert(std::endian::native == std::endian::little);
  const auto bytes = std::as_bytes(std::span(numbers));
  out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

}  // namespace orbpack::output
