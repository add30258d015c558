#pragma once

#include <functional>

#include "orbpack/profile.h"

namespace orbpack::planar {

/// The cells along each side of the grid on which rectangles are looked for.
inline constexpr int remnant_cells = 200;

/// A few rectangles in `frame` that hang together, meet no obstacle and cover much of what is
/// `useful`. None is narrower than about `width`, and each has some useful point.
std::vector<Bounds2> free_rectangles(const Bounds2& frame, std::span<const Bounds2> obstacles,
                                     const std::function<bool(const Vec2&)>& useful, double width);

}  // namespace orbpack::planar
