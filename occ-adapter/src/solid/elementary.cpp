#include "solid/elementary.h"

#include <numbers>

#include "occt/topology.h"

namespace orbpack {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// Whether `test` holds for an angle of the direction between `low` and `high`. A face may go round
/// more than once, as a thread does.
template <class Test>
bool any_angle(const Vec2& direction, double low, double high, const Test& test) {
  const double angle = std::atan2(direction.y(), direction.x());
  for (auto turn = std::lround(std::ceil((low - angle) / full_turn));; ++turn) {
    const double turned = angle + full_turn * double(turn);
    if (!(turned <= high)) return false;
    if (test(turned)) return true;
  }
}

/// A vector's direction. At zero, where any will do, that of the given angle.
Vec2 direction_or(const Vec2& v, double length, double angle) {
  return length > 1e-150 ? Vec2(v / length) : Vec2(std::cos(angle), std::sin(angle));
}

}  // namespace

std::optional<Elementary> Elementary::of(const BRepAdaptor_Surface& surface) {
  if (surface.Trsf().ScaleFactor() != 1) return std::nullopt;  // It would change the parameters.
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      return Elementary(Profile::plane, surface.Plane().Position());
    case GeomAbs_Cylinder:
      return Elementary(Profile::line, surface.Cylinder().Position(), surface.Cylinder().Radius());
    case GeomAbs_Cone: {
      const gp_Cone cone = surface.Cone();
      return Elementary(Profile::line, cone.Position(), cone.RefRadius(), cone.SemiAngle());
    }
    case GeomAbs_Sphere:
      return Elementary(Profile::circle, surface.Sphere().Position(), 0, surface.Sphere().Radius());
    case GeomAbs_Torus: {
      const gp_Torus torus = surface.Torus();
      return Elementary(Profile::circle, torus.Position(), torus.MajorRadius(),
                        torus.MinorRadius());
    }
    default:
      return std::nullopt;
  }
}

/// `size` is the line's angle to the axis, or the circle's radius.
Elementary::Elementary(Profile profile, const gp_Ax3& position, double radius, double size)
    : profile_(profile),
      origin_(to_vector(position.Location())),
      handedness_(position.Direct() ? 1 : -1),
      radius_(radius),
      tube_radius_(size),
      slope_(std::sin(size), std::cos(size)) {
  axes_ << to_vector(position.XDirection()), to_vector(position.YDirection()),
      to_vector(position.Direction());
}

Elementary::Feet Elementary::feet(const Vec3& x, double limit, const Trim& trim) const {
  const Vec3 local = axes_.transpose() * (x - origin_);
  Feet feet;
  if (profile_ == Profile::plane) {
    feet.least = std::abs(local.z());
    if (feet.least < limit && trim.contains(local.head<2>())) {
      const Vec3 normal = axes_.col(2);
      feet.found[feet.count++] = {x - local.z() * normal, handedness_ * normal, feet.least};
    }
    return feet;
  }
  // Every normal meets the axis, so the feet are in the two meridians of x's plane.
  const double off_axis = local.head<2>().norm();
  const Vec2 outward = direction_or(local.head<2>(), off_axis, trim.bounds().center().x());
  add_meridian(outward, {off_axis, local.z()}, limit, trim, feet);
  add_meridian(-outward, {-off_axis, local.z()}, limit, trim, feet);
  return feet;
}

/// `x` is given in the meridian's plane, as (radius, z).
void Elementary::add_meridian(const Vec2& outward, const Vec2& x, double limit, const Trim& trim,
                              Feet& feet) const {
  const Vec2& low = trim.bounds().min();
  const Vec2& high = trim.bounds().max();
  const auto holds_v = [&](double v) {
    return any_angle(outward, low.x(), high.x(), [&](double u) { return trim.contains({u, v}); });
  };
  const auto add = [&](const Vec2& point, const Vec2& tangent, const auto& is_on_face) {
    const double distance = (x - point).norm();
    feet.least = std::min(feet.least, distance);
    if (distance >= limit || !is_on_face()) return;
    const auto lifted = [&](double radius, double z) -> Vec3 {
      return axes_ * Vec3(radius * outward.x(), radius * outward.y(), z);
    };
    const double sense = point.x() < 0 ? -handedness_ : handedness_;
    feet.found[feet.count++] = {origin_ + lifted(point.x(), point.y()),
                                sense * lifted(tangent.y(), -tangent.x()), distance};
  };

  const Vec2 base(radius_, 0);
  if (profile_ == Profile::line) {
    const double v = slope_.dot(x - base);
    return add(base + v * slope_, slope_, [&] { return holds_v(v); });
  }
  const Vec2 near = direction_or(x - base, (x - base).norm(), trim.bounds().center().y());
  for (const Vec2& spoke : {near, Vec2(-near)}) {
    add(base + tube_radius_ * spoke, {-spoke.y(), spoke.x()},
        [&] { return any_angle(spoke, low.y(), high.y(), holds_v); });
  }
}

}  // namespace orbpack
