#pragma once

#include <array>

#include "orbpack/packing.h"

namespace orbpack {

/// For x, y and z: whether a box repeats along that axis, and has no walls across it. Centers stay
/// within the box, and a ball that crosses a face comes in again at the opposite one.
using Periodic = std::array<bool, 3>;

inline bool any_axis(const Periodic& periodic) { return periodic[0] || periodic[1] || periodic[2]; }

/// Throws InputError if an axis is periodic and the container is not a box along x, y and z.
void require_box(const Container& container, const Periodic& periodic);

/// The balls, followed by those of their images that reach into the box. Throws as `require_box`.
Packing with_images(const Container& container, const Packing& packing, const Periodic& periodic);

}  // namespace orbpack
