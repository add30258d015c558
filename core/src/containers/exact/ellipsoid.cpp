// The distance from p to an ellipsoid with semi-axes a is stationary at the points
// qₖ = aₖ²·pₖ/(aₖ² − s) for which F(s) = Σ (aₖ·pₖ/(aₖ² − s))² = 1. F has a pole at each aₖ². The
// root below all poles is the nearest point, and the next root is the nearest on the other side.
//
// Between two poles 1/√F is concave, so Newton's method from beside a pole never overshoots. The
// unknown is the offset u from that pole, which keeps full precision however small it is. So the
// medial axis, where a root meets its pole, needs no case of its own: a coordinate that is zero is
// taken to be tiny, and the ratio pₖ/u still has the right limit.

#include <algorithm>

#include "containers/exact/exact_container.h"
#include "orbpack/packing.h"

namespace orbpack {
namespace {

std::array<int, 3> longest_first(const Vec3& semi_axes) {
  std::array order{0, 1, 2};
  std::stable_sort(order.begin(), order.end(),
                   [&](int i, int j) { return semi_axes[i] > semi_axes[j]; });
  return order;
}

class Ellipsoid final : public ExactContainer {
 public:
  Ellipsoid(const Vec3& semi_axes, const Placement& placement)
      : ExactContainer(ExactWall::Kind::ellipsoid, {semi_axes.x(), semi_axes.y(), semi_axes.z()},
                       semi_axes, placement, longest_first(semi_axes)),
        axes_(half_sides()),
        squares_(axes_.square()) {}

  double volume() const override { return ball_volume(1) * axes_.prod(); }

 private:
  using Array = Eigen::Array3d;
  static constexpr double below = 1;
  static constexpr double above = -1;
  static constexpr int shortest = 2;

  Array off_the_planes(const Vec3& p) const {
    const double tiny = 1e-30 * axes_[shortest];
    return p.unaryExpr([&](double x) { return std::abs(x) < tiny ? tiny : x; });
  }

  /// The stationary point whose root is the first on one side of an axis's pole.
  std::optional<Contact> beside_pole(const Array& p, int axis, double side) const {
    constexpr int most_steps = 100;     // Three or four do, but at the medial axis's rim.
    constexpr double last_step = 1e-8;  // Relative. The error after it is its square.
    const Array shifts = side * (squares_ - squares_[axis]);
    const Array scaled = axes_ * p;
    const double next_pole = side == above && axis > 0 ? -shifts[axis - 1] : HUGE_VAL;
    double u = side == below ? (scaled.abs() - shifts).maxCoeff() : std::abs(scaled[axis]);
    for (int step = 0; step < most_steps; ++step) {
      if (u >= next_pole) return std::nullopt;
      const Array inverse = (shifts + u).inverse();
      const Array terms = (scaled * inverse).square();
      const double level = terms.sum();
      const double fall = (terms * inverse).sum();
      if (fall <= 0) return std::nullopt;  // F rises again before it has come down to 1.
      const double change = (std::sqrt(level) - 1) * level / fall;
      u += change;
      if (change <= last_step * u) break;
    }
    const Vec3 outward = side * p / (shifts + u);
    const double length = outward.norm();
    return Contact{squares_ * outward.array(), -outward / length,
                   (squares_[axis] - side * u) * length};
  }

  Contact nearest(const Array& p) const { return *beside_pole(p, shortest, below); }

  /// Whether the root above an axis's pole can exist and be within reach. The foot of p in the span
  /// of the longer axes must lie on their medial ellipse, and the wall is no nearer than from
  /// there.
  bool may_touch_across(const Array& p, int axis, double reach) const {
    double level = 0;
    double squared_distance = squares_[axis] + p.tail(3 - axis).square().sum();
    for (int k = 0; k < axis; ++k) {
      const double ratio = p[k] / (squares_[k] - squares_[axis]);
      level += squares_[k] * ratio * ratio;
      squared_distance -= squares_[axis] * p[k] * ratio;
    }
    return level < 1 && squared_distance < reach * reach;
  }

  double own_distance(const Vec3& p) const override { return nearest(off_the_planes(p)).distance; }

  void own_contacts(const Vec3& point, double reach, std::vector<Contact>& found) const override {
    const Array p = off_the_planes(point);
    found.push_back(nearest(p));
    if (found.back().distance >= reach) return;
    for (int axis = shortest; axis >= 0; --axis) {
      if (!may_touch_across(p, axis, reach)) continue;
      if (const auto across = beside_pole(p, axis, above)) return found.push_back(*across);
    }
  }

  Chord own_chord(const Vec3& origin, const Vec3& direction) const override {
    return round_chord(origin.array() / axes_, direction.array() / axes_);
  }

  double own_extent(const Vec3& direction) const override {
    return (axes_ * direction.array()).matrix().norm();
  }

  Array axes_;  ///< Longest first.
  Array squares_;
};

}  // namespace

std::shared_ptr<const Container> make_ellipsoid(const Vec3& semi_axes, const Placement& placement) {
  return std::make_shared<Ellipsoid>(semi_axes, placement);
}

}  // namespace orbpack
