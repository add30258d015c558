#pragma once

#include <cstddef>
#include <string>

#include "orbpack/size_colors.h"
#include "output/report/view.h"

namespace orbpack::report {

/// A browser still scrolls smoothly with this many shaded circles in each of the four views.
inline constexpr std::size_t most_circles = 10'000;

/// The gradients that `draw_balls` refers to, for a packing with these colors.
std::string ball_definitions(const SizeColors& colors);

/// The shaded balls that can be seen, colored by size and darker the farther they are. More than
/// `most_circles` are drawn as one shaded mass, so the size of the text is bounded.
std::string draw_balls(const Packing& packing, const View& view);

/// A copy of the element with this id on each center, from back to front.
std::string draw_copies(const Packing& packing, const View& view, const std::string& id);

}  // namespace orbpack::report
