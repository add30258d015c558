#include "orbpack/size_colors.h"

#include <algorithm>
#include <cmath>

#include "output/appearance.h"

namespace orbpack {

SizeColors::SizeColors(const Packing& packing) {
  if (packing.mixed() && !packing.centers.empty()) {
    classes_ = size_distribution(packing).classes;
  } else {
    classes_ = {{2 * packing.radius, 2 * packing.radius, packing.centers.size(), 1}};
  }
}

std::size_t SizeColors::class_of(double radius) const {
  const auto is_smaller = [&](const SizeClass& sizes) { return sizes.greatest < 2 * radius; };
  return std::partition_point(classes_.begin(), classes_.end() - 1, is_smaller) - classes_.begin();
}

std::array<double, 3> SizeColors::color(std::size_t size_class) const {
  constexpr auto ramp = std::to_array<output::Color>({{0.93, 0.5, 0.2},
                                                      {0.92, 0.8, 0.25},
                                                      {0.4, 0.72, 0.4},
                                                      {0.25, 0.7, 0.74},
                                                      output::ball_color});
  if (size_class + 1 >= classes_.size()) return ramp.back();
  const double place = (ramp.size() - 1.0) * size_class / (classes_.size() - 1.0);
  const auto below = static_cast<std::size_t>(place);
  output::Color mixed = ramp[below];
  for (int i = 0; i < 3; ++i) mixed[i] = std::lerp(mixed[i], ramp[below + 1][i], place - below);
  return mixed;
}

std::string SizeColors::text(std::size_t size_class) const {
  return output::color_text(color(size_class));
}

}  // namespace orbpack
