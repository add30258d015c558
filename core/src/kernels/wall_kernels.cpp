#include "kernels/wall_kernels.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/wall_kernels.cpp"
#include <hwy/foreach_target.h>

#include "kernels/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace orbpack::HWY_NAMESPACE {
namespace {

using Kind = ExactWall::Kind;

// Keeps a divisor off zero, relative to the container. Its fourth power is still a normal number.
constexpr double tiny = 1e-30;

/// The difference of the squares. In this form it is 0 for equal axes even with fused
/// multiply-adds.
constexpr double shift(double longer, double shorter) {
  return (longer - shorter) * (longer + shorter);
}

/// The sums of the overlaps of a register of balls.
struct Overlaps {
  Real total, squared;

  HWY_INLINE Real add(Real overlap) {
    total = total + overlap;
    squared = hn::MulAdd(overlap, overlap, squared);
    return overlap;
  }

  /// For two opposite walls, `offset` off the middle between them and with `play` to either side.
  /// Returns half the energy's derivative by the offset.
  HWY_INLINE Real between(Real offset, Real play) {
    const Real near = add(positive_part(offset - play));
    return near - add(positive_part(hn::Neg(offset) - play));
  }

  /// The same for a round wall.
  HWY_INLINE Real3 within(const Real3& offset, double radius, Real reach) {
    const Real length = hn::Sqrt(dot(offset, offset));
    const Real push = between(length, all(radius) - reach);
    return times(push / (length + all(tiny * radius)), offset);
  }
};

/// The nearest points of an ellipsoid, by the Newton iteration of shapes/ellipsoid.cpp.
class EllipsoidLanes {
 public:
  HWY_INLINE EllipsoidLanes(const ExactWall::Triple& semi_axes, Real reach, double longest)
      : reach_(reach), a_(semi_axes[0]), b_(semi_axes[1]), c_(semi_axes[2]), longest_(longest) {}

  /// Whether a second contact may be within reach: see Ellipsoid::may_touch_across.
  HWY_INLINE Mask may_touch_twice(const Real3& p) const {
    if (longest_ * a_ < c_ * c_) return hn::FirstN(tag, 0);  // Flatter than the ball everywhere.
    if (longest_ >= a_) return hn::FirstN(tag, width);
    const Real3 squares = times(p, p);
    const auto inverse_shift = [&](double longer, double shorter) HWY_ATTR {
      return 1 / HWY_MAX(shift(longer, shorter), tiny * c_ * c_);
    };
    const auto across = [&](double axis, double x_factor, double y_factor,
                            Real off_plane) HWY_ATTR {
      const Real x = squares.x * all(x_factor);
      const Real y = squares.y * all(y_factor);
      const Real level = x * all(a_ * a_ * x_factor) + y * all(b_ * b_ * y_factor);
      const Real squared_distance = all(axis * axis) * (all(1) - x - y) + off_plane;
      return hn::And(level < all(1), squared_distance < reach_ * reach_);
    };
    return hn::Or(across(c_, inverse_shift(a_, c_), inverse_shift(b_, c_), squares.z),
                  across(b_, inverse_shift(a_, b_), 0, squares.y + squares.z));
  }

  /// Returns half the energy's gradient for the balls in `wanted`.
  HWY_INLINE Real3 press(Real3 p, Mask wanted, double* roots, Overlaps& overlaps) const {
    constexpr int most_steps = 100;
    constexpr double last_step = 1e-7;  // Relative. The error after it is its square.
    const Real3 axes{all(a_), all(b_), all(c_)};
    const Real x_shift = all(shift(a_, c_));
    const Real y_shift = all(shift(b_, c_));
    p.z = hn::CopySign(hn::Max(hn::Abs(p.z), all(tiny * c_)), p.z);
    const Real least =
        hn::Max(hn::Max(hn::Abs(axes.x * p.x) - x_shift, hn::Abs(axes.y * p.y) - y_shift),
                hn::Abs(axes.z * p.z));
    const auto inverses = [&](Real u) HWY_ATTR {
      const Real x = u + x_shift;
      const Real y = u + y_shift;
      const Real product = all(1) / (x * y * u);
      return Real3{y * u * product, x * u * product, x * y * product};
    };

    Real u = hn::Max(hn::Load(tag, roots), least);
    for (int step = 0; step < most_steps; ++step) {
      const Real3 inverse = inverses(u);
      const Real3 outward = times(p, inverse);
      // Any u below c² bounds the squared distance from below, so deep balls drop out at once.
      const Real s = positive_part(all(c_ * c_) - u);
      wanted = hn::And(wanted, s * (all(1) - dot(p, outward)) < reach_ * reach_);
      const Real3 scaled = times(axes, outward);
      const Real level = dot(scaled, scaled);
      const Real change = (hn::Sqrt(level) - all(1)) * level / dot(times(scaled, scaled), inverse);
      u = hn::IfThenElse(wanted, hn::Max(u + change, least), u);
      if (hn::AllFalse(tag, hn::And(wanted, hn::Abs(change) > all(last_step) * u))) break;
    }
    hn::Store(u, tag, roots);

    const Real3 outward = times(p, inverses(u));
    const Real length = hn::Sqrt(dot(outward, outward));
    const Real overlap = positive_part(reach_ - (all(c_ * c_) - u) * length);
    return times(overlaps.add(hn::IfThenElseZero(wanted, overlap)) / length, outward);
  }

 private:
  Real reach_;
  double a_, b_, c_, longest_;
};

template <Kind kind>
Penalty penalty_of(const ExactWall& wall, const BallSet& balls, const Reach& reaches, double weight,
                   double* gradient, WallMemory& memory) {
  const Real3 middle = all3(wall.center.data());
  const Real3 x_axis = all3(wall.axes[0].data());
  const Real3 y_axis = all3(wall.axes[1].data());
  const Real3 z_axis = all3(wall.axes[2].data());
  const Real3 half_sides = all3(wall.half_sides.data());
  const double* centers = balls.centers;
  const double* shortfalls = balls.shortfalls;
  const std::size_t count = balls.count;
  const double longest = reaches.longest;
  const double unit = reaches.unit;
  Real shortfall_total = zero();
  Overlaps overlaps{zero(), zero()};
  for (std::size_t ball = 0; ball < count; ball += width) {
    // The lanes after the last ball are put in the middle, and their overlaps left out.
    const Mask real = hn::FirstN(tag, count - ball);
    const Real kept = hn::IfThenElseZero(real, all(1));
    const Real3 offset = times(kept, minus(load3(centers + slot_of(ball)), middle));
    const Real3 p{dot(offset, x_axis), dot(offset, y_axis), dot(offset, z_axis)};
    const Real shortfall = shortfalls != nullptr ? hn::Load(tag, shortfalls + ball) : zero();
    const Real reach = hn::NegMulAdd(all(unit), shortfall, all(longest));
    const Real3 play = minus(half_sides, {reach, reach, reach});
    Overlaps own{zero(), zero()};
    Real3 push{zero(), zero(), zero()};
    if constexpr (kind == Kind::box) {
      push = {own.between(p.x, play.x), own.between(p.y, play.y), own.between(p.z, play.z)};
    } else if constexpr (kind == Kind::cylinder) {
      push = own.within({p.x, p.y, zero()}, wall.half_sides[0], reach);
      push.z = own.between(p.z, play.z);
    } else if constexpr (kind == Kind::sphere) {
      push = own.within(p, wall.half_sides[0], reach);
    } else {
      const EllipsoidLanes ellipsoid(wall.half_sides, reach, longest);
      const Mask twice = hn::And(real, ellipsoid.may_touch_twice(p));
      for (unsigned bits = bits_of(twice); bits != 0; bits &= bits - 1) {
        memory.left_over.push_back(ball + std::countr_zero(bits));
      }
      push = ellipsoid.press(p, hn::AndNot(twice, real), &memory.roots[ball], own);
    }
    overlaps.total = hn::MulAdd(kept, own.total, overlaps.total);
    overlaps.squared = hn::MulAdd(kept, own.squared, overlaps.squared);
    shortfall_total = hn::MulAdd(shortfall, own.total, shortfall_total);
    add_to(gradient + slot_of(ball), all(2 * weight),
           mul_add(push.x, x_axis, mul_add(push.y, y_axis, times(push.z, z_axis))));
  }
  return {sum(overlaps.squared), 2 * sum(overlaps.total),
          shortfalls != nullptr ? 2 * sum(shortfall_total) : 0};
}

}  // namespace

Penalty exact_wall_penalty(const ExactWall& wall, const BallSet& balls, const Reach& reach,
                           double weight, double* gradient, WallMemory& memory) {
  constexpr std::array by_kind{penalty_of<Kind::box>, penalty_of<Kind::cylinder>,
                               penalty_of<Kind::sphere>, penalty_of<Kind::ellipsoid>};
  return by_kind[static_cast<int>(wall.kind)](wall, balls, reach, weight, gradient, memory);
}

}  // namespace orbpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orbpack {

HWY_EXPORT(exact_wall_penalty);

Penalty exact_wall_penalty(const ExactWall& wall, const BallSet& balls, const Reach& reach,
                           double weight, double* gradient, WallMemory& memory) {
  memory.roots.resize(clusters_for(balls.count) * cluster_size);
  memory.left_over.clear();
  return HWY_DYNAMIC_DISPATCH(exact_wall_penalty)(wall, balls, reach, weight, gradient, memory);
}

}  // namespace orbpack
#endif
