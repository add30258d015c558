#pragma once

#include <cstddef>

#include "orbpack/model.h"

namespace orbpack {

/// The most balls in a periodic box that is hollowed out.
inline constexpr std::size_t max_open_cavities = 5'000;

/// For cavities in a periodic box with these bounds: the same model, in which the balls that cross
/// a face are already cut out of the container. Throws OutputError if that fails.
Model with_open_cavities(Model model, const Bounds& box);

}  // namespace orbpack
