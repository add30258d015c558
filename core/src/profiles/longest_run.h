#pragma once

#include <algorithm>
#include <cstddef>

namespace orbpack::planar {

/// An end in (first, last] for which `fits(end)` holds and the next one does not. The first is
/// taken to fit. It doubles and then bisects, so it tries no run much longer than the one it gives.
template <class Fits>
std::size_t longest_run(std::size_t first, std::size_t last, const Fits& fits) {
  std::size_t good = first + 1;
  std::size_t bad = last + 1;
  while (good + 1 < bad) {
    const std::size_t end = bad > last ? std::min(2 * good - first, last) : (good + bad) / 2;
    (fits(end) ? good : bad) = end;
  }
  return good;
}

}  // namespace orbpack::planar
