#pragma once

#include <bit>
#include <ostream>
#include <span>

#include "orbpack/model.h"

// What the STL and the GLB writer share.

namespace orbpack::output {

/// What stands on each center, about the origin: a sphere, a cavity or the part.
Mesh item_mesh(const Model& model);

/// Writes numbers as both formats store them.
template <class Numbers>
void write_binary(std::ostream& out, const Numbers& numbers) {
  static_assert(std::endian::native == std::endian::little);
  const auto bytes = std::as_bytes(std::span(numbers));
  out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

}  // namespace orbpack::output
