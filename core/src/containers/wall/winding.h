#pragma once

#include "containers/wall/extent_tree.h"

namespace orbpack {

/// The generalized winding number of a wall: the solid angle that it subtends, in full spheres. It
/// is 1 inside and 0 outside, and a flaw in the wall changes it only by the angle of the flaw. Far
/// parts count as dipoles (Barill et al., "Fast winding numbers for soups and clouds", 2018).
class WindingNumber {
 public:
  /// Both must outlive this.
  WindingNumber(const Wall& wall, const ExtentTree& tree);

  /// Good to about 0.1.
  double at(const Vec3& x) const;

 private:
  struct Dipole {
    Vec3 area = Vec3::Zero();
    Vec3 moment = Vec3::Zero();  ///< Of `weight`, about the origin.
    double weight = 0;

    Dipole operator+(const Dipole& other) const {
      return {area + other.area, moment + other.moment, weight + other.weight};
    }
  };

  double sum(const Vec3& x, double far) const;

  const Wall& wall_;
  const ExtentTree& tree_;
  std::vector<Dipole> dipoles_;  ///< By node.
};

}  // namespace orbpack
