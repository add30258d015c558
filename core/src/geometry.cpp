#include "orbpack/geometry.h"

#include <fmt/core.h>

namespace orbpack {

std::string point_text(const Vec3& point) {
  const auto shown = [&](int k) { return std::abs(point[k]) > 1e-9 * point.norm() ? point[k] : 0; };
  return fmt::format("({:.6g}, {:.6g}, {:.6g})", shown(0), shown(1), shown(2));
}

}  // namespace orbpack
