// The box, the sphere and the cylinder: all made of slabs and round walls.

#include <numbers>

#include "containers/exact/exact_container.h"
#include "orbpack/packing.h"

namespace orbpack {
namespace {

/// Appends the contacts with two opposite walls, `half_side` from the middle along `outward`.
void add_opposite(const Vec3& p, const Vec3& outward, double half_side, double reach,
                  std::vector<Contact>& found) {
  const double offset = p.dot(outward);
  for (const double side : {1.0, -1.0}) {
    const double distance = half_side - side * offset;
    if (distance < reach)
      found.push_back({p + side * distance * outward, -side * outward, distance});
  }
}

/// Appends the contact of a point outside, given the nearest point of the shape.
void add_outside(const Vec3& p, const Vec3& nearest, std::vector<Contact>& found) {
  const Vec3 way = nearest - p;
  found.push_back({nearest, way.normalized(), -way.norm()});
}

/// At the center every direction is as near.
Vec3 direction_of(const Vec3& offset) {
  return offset.squaredNorm() > 0 ? offset.normalized() : Vec3::UnitX();
}

/// The signed distance to an intersection of walls at right angles, from how far beyond each it is.
template <class Excess>
double corner_distance(const Excess& excess) {
  return excess.maxCoeff() <= 0 ? -excess.maxCoeff() : -excess.cwiseMax(0).norm();
}

class Box final : public ExactContainer {
 public:
  Box(const Vec3& sides, const Placement& placement)
      : ExactContainer(ExactWall::Kind::box, {sides.x(), sides.y(), sides.z()}, sides / 2,
                       placement) {}

  double volume() const override { return 8 * half_sides().prod(); }

 private:
  double own_distance(const Vec3& p) const override {
    return corner_distance(Vec3(p.cwiseAbs() - half_sides()));
  }

  void own_contacts(const Vec3& p, double reach, std::vector<Contact>& found) const override {
    if (own_distance(p) < 0) {
      return add_outside(p, p.cwiseMin(half_sides()).cwiseMax(-half_sides()), found);
    }
    for (int k = 0; k < 3; ++k) add_opposite(p, Vec3::Unit(k), half_sides()[k], reach, found);
  }

  Chord own_chord(const Vec3& origin, const Vec3& direction) const override {
    const auto slab = [&](int k) { return slab_chord(origin[k], direction[k], half_sides()[k]); };
    return slab(0) & slab(1) & slab(2);
  }

  double own_extent(const Vec3& direction) const override {
    return direction.cwiseAbs().dot(half_sides());
  }
};

class Sphere final : public ExactContainer {
 public:
  Sphere(double radius, const Placement& placement)
      : ExactContainer(ExactWall::Kind::sphere, {radius}, Vec3::Constant(radius), placement) {}

  double volume() const override { return ball_volume(radius()); }

 private:
  double radius() const { return half_sides().x(); }
  double own_distance(const Vec3& p) const override { return radius() - p.norm(); }

  void own_contacts(const Vec3& p, double reach, std::vector<Contact>& found) const override {
    add_opposite(p, direction_of(p), radius(), std::max(reach, 0.0), found);
  }

  Chord own_chord(const Vec3& origin, const Vec3& direction) const override {
    return round_chord(origin / radius(), direction / radius());
  }

  double own_extent(const Vec3&) const override { return radius(); }
};

class Cylinder final : public ExactContainer {
 public:
  Cylinder(double radius, double height, const Placement& placement)
      : ExactContainer(ExactWall::Kind::cylinder, {radius, height}, {radius, radius, height / 2},
                       placement) {}

  double volume() const override { return 2 * std::numbers::pi * half_sides().prod(); }

 private:
  static Vec3 radial(const Vec3& v) { return {v.x(), v.y(), 0}; }
  double radius() const { return half_sides().x(); }
  double half_height() const { return half_sides().z(); }

  double own_distance(const Vec3& p) const override {
    return corner_distance(
        Eigen::Vector2d(radial(p).norm() - radius(), std::abs(p.z()) - half_height()));
  }

  void own_contacts(const Vec3& p, double reach, std::vector<Contact>& found) const override {
    const Vec3 outward = direction_of(radial(p));
    if (own_distance(p) < 0) {
      Vec3 nearest = radial(p).norm() > radius() ? Vec3(radius() * outward) : p;
      nearest.z() = std::clamp(p.z(), -half_height(), half_height());
      if (nearest != p) return add_outside(p, nearest, found);
    }
    add_opposite(p, outward, radius(), reach, found);
    add_opposite(p, Vec3::UnitZ(), half_height(), reach, found);
  }

  Chord own_chord(const Vec3& origin, const Vec3& direction) const override {
    return round_chord(radial(origin) / radius(), radial(direction) / radius()) &
           slab_chord(origin.z(), direction.z(), half_height());
  }

  double own_extent(const Vec3& direction) const override {
    return radius() * radial(direction).norm() + half_height() * std::abs(direction.z());
  }
};

}  // namespace

std::shared_ptr<const Container> make_box(const Vec3& sides, const Placement& placement) {
  return std::make_shared<Box>(sides, placement);
}

std::shared_ptr<const Container> make_sphere(double radius, const Placement& placement) {
  return std::make_shared<Sphere>(radius, placement);
}

std::shared_ptr<const Container> make_cylinder(double radius, double height,
                                               const Placement& placement) {
  return std::make_shared<Cylinder>(radius, height, placement);
}

}  // namespace orbpack
