#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "orbpack/errors.h"

namespace orbpack::fuzz {

inline void require(bool holds) {
  if (!holds) std::abort();
}

/// A parser may refuse its input, but only by an InputError that is one line.
inline void attempt(const std::uint8_t* data, std::size_t size, void (*parse)(std::string_view)) {
  try {
    parse({reinterpret_cast<const char*>(data), size});
  } catch (const InputError& error) {
    require(std::string_view(error.what()).find('\n') == std::string_view::npos);
  }
}

}  // namespace orbpack::fuzz
