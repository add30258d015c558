#include "containers/wall/winding.h"

#include <numbers>

namespace orbpack {

WindingNumber::WindingNumber(const Wall& wall, const ExtentTree& tree) : wall_(wall), tree_(tree) {
  const std::vector<Extent> extents = wall.extents();
  dipoles_ = tree.sums<Dipole>([&](std::uint32_t piece) {
    const Vec3 area = wall.area(piece);
    return Dipole{area, area.norm() * extents[piece].box.center(), area.norm()};
  });
}

double WindingNumber::at(const Vec3& x) const {
  const double rough = sum(x, 1);
  return std::abs(rough - std::round(rough)) < 0.15 ? rough : sum(x, 3);
}

/// A node is a dipole from `far` times its diagonal on.
double WindingNumber::sum(const Vec3& x, double far) const {
  double angle = 0;
  tree_.descend(
      [&](std::uint32_t node, const Extent& extent) {
        const Dipole& dipole = dipoles_[node];
        if (dipole.weight == 0) return false;
        if ((extent.box.center() - x).norm() < far * extent.box.sizes().norm()) return true;
        const Vec3 way = dipole.moment / dipole.weight - x;
        angle += dipole.area.dot(way) / (way.squaredNorm() * way.norm());
        return false;
      },
      [&](std::uint32_t piece) { angle += wall_.solid_angle(piece, x); });
  return angle / (4 * std::numbers::pi);
}

}  // namespace orbpack
