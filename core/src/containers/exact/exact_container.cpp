#include "containers/exact/exact_container.h"

#include <fmt/core.h>

#include <limits>

#include "orbpack/errors.h"
#include "orbpack/limits.h"

namespace orbpack {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

struct KindFacts {
  const char* name;
  double query_cost;
};

constexpr std::array<KindFacts, 4> kind_facts{
    {{"box", 15}, {"cylinder", 20}, {"sphere", 15}, {"ellipsoid", 80}}};

}  // namespace

ExactContainer::ExactContainer(ExactWall::Kind kind, std::vector<double> dimensions,
                               const Vec3& half_sides, const Placement& placement,
                               const std::array<int, 3>& order)
    : pose_(placement.pose), wall_{kind, {}, {}, {}} {
  const KindFacts& facts = kind_facts[static_cast<int>(kind)];
  for (const double length : dimensions) {
    if (!(length > 0 && std::isfinite(length))) {
      throw InputError(
          fmt::format("the {}'s lengths must be positive and finite, not {}", facts.name, length));
    }
    if (length < min_length || length > max_length) {
      throw InputError(fmt::format("the {}'s length {} is beyond the limits of {} to {}",
                                   facts.name, length, min_length, max_length));
    }
  }
  if (!pose_.matrix().allFinite() || !pose_.linear().isUnitary(1e-10)) {
    throw InputError(fmt::format("the {}'s pose is not a rotation and a translation", facts.name));
  }
  traits_ = {.kind = facts.name,
             .dimensions = std::move(dimensions),
             .frame = placement.pose,
             .analytic = true,
             .convex = true,
             .deviation = placement.deviation,
             .query_cost = facts.query_cost};
  for (int k = 0; k < 3; ++k) {
    const Vec3 axis = placement.pose.linear().col(order[k]);
    pose_.linear().col(k) = axis;
    wall_.center[k] = pose_.translation()[k];
    wall_.axes[k] = {axis.x(), axis.y(), axis.z()};
    wall_.half_sides[k] = half_sides[order[k]];
  }
}

double ExactContainer::distance(const Vec3& x) const { return own_distance(to_own(x)); }

void ExactContainer::contacts(const Vec3& x, double reach, std::vector<Contact>& found) const {
  found.clear();
  own_contacts(to_own(x), reach, found);
  std::erase_if(found, [&](const Contact& c) { return c.distance >= std::max(reach, 0.0); });
  for (Contact& contact : found) {
    contact.point = pose_ * contact.point;
    contact.normal = pose_.linear() * contact.normal;
  }
}

void ExactContainer::crossings(const Vec3& origin, const Vec3& direction,
                               std::vector<double>& found) const {
  const Chord chord = own_chord(to_own(origin), pose_.linear().transpose() * direction);
  found.clear();
  if (chord.in < chord.out) found = {chord.in, chord.out};
}

Bounds ExactContainer::bounds() const {
  Vec3 extent;
  for (int k = 0; k < 3; ++k) extent[k] = own_extent(pose_.linear().row(k));
  return {pose_.translation() - extent, pose_.translation() + extent};
}

ExactContainer::Chord ExactContainer::round_chord(const Vec3& origin, const Vec3& direction) {
  const double speed = direction.squaredNorm();
  if (speed == 0) return slab_chord(origin.norm(), 0, 1);
  const double middle = -origin.dot(direction) / speed;
  const double half =
      std::sqrt(std::max(0.0, 1 - (origin + middle * direction).squaredNorm()) / speed);
  return {middle - half, middle + half};
}

ExactContainer::Chord ExactContainer::slab_chord(double origin, double direction,
                                                 double half_side) {
  if (direction == 0)
    return std::abs(origin) < half_side ? Chord{-infinity, infinity} : Chord{0, 0};
  const double ahead = std::copysign(half_side, direction);
  return {(-ahead - origin) / direction, (ahead - origin) / direction};
}

}  // namespace orbpack
