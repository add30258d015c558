#pragma once

#include <optional>

#include "kernels/wall_kernels.h"
#include "orbpack/shapes.h"

namespace orbpack {

/// A convex shape with closed forms. It places the shape, so that a subclass answers in its own
/// axes only, and it describes the wall to the vector kernels.
class ExactContainer : public Container {
 public:
  double distance(const Vec3& x) const final;
  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const final;
  void crossings(const Vec3& origin, const Vec3& direction, std::vector<double>& found) const final;
  Bounds bounds() const final;
  Vec3 centroid() const final { return pose_.translation(); }
  Traits traits() const final { return traits_; }

  const ExactWall& wall() const { return wall_; }

 protected:
  /// The part of a line that is inside. It is empty unless `in < out`.
  struct Chord {
    double in;
    double out;

    Chord operator&(const Chord& other) const {
      return {std::max(in, other.in), std::min(out, other.out)};
    }
  };

  /// The subclass sees the axes of `placement` in the given `order`.
  ExactContainer(ExactWall::Kind kind, std::vector<double> dimensions, const Vec3& half_sides,
                 const Placement& placement, const std::array<int, 3>& order = {0, 1, 2});

  Eigen::Map<const Vec3> half_sides() const {
    return Eigen::Map<const Vec3>(wall_.half_sides.data());
  }

  /// A line's chord of the unit ball. `direction` may have any length, zero too.
  static Chord round_chord(const Vec3& origin, const Vec3& direction);
  /// A line's chord of the slab |x| < half_side.
  static Chord slab_chord(double origin, double direction, double half_side);

 private:
  virtual double own_distance(const Vec3& p) const = 0;
  /// Appends to `found`. Contacts beyond `reach` may be among them.
  virtual void own_contacts(const Vec3& p, double reach, std::vector<Contact>& found) const = 0;
  virtual Chord own_chord(const Vec3& origin, const Vec3& direction) const = 0;
  /// How far the shape extends along a unit vector.
  virtual double own_extent(const Vec3& direction) const = 0;

  Vec3 to_own(const Vec3& x) const {
    return pose_.linear().transpose() * (x - pose_.translation());
  }

  Pose pose_;
  Traits traits_;
  ExactWall wall_;
};

}  // namespace orbpack
