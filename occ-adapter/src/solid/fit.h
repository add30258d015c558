#pragma once

#include <optional>
#include <vector>

#include "orbpack/shapes.h"

namespace orbpack {

/// Points of a wall, at least one, with unit normals of either sense.
struct WallSamples {
  std::vector<Vec3> points;
  std::vector<Vec3> normals;
};

/// An exact shape, ready to be made.
struct Fit {
  std::shared_ptr<const Container> (*make)(const Vec3& dimensions, const Placement&);
  Vec3 dimensions;  ///< Along the pose's axes: radii where it is round, sides where it is flat.
  Pose pose;
};

// Each gives the shape of its kind that the samples lie on, if there is one; if not, it gives
// nothing or a shape that fits badly. The axes are those nearest to the world's, and the numbers
// are rounded to 12 digits, so that a side of 10 is not 9.999999999999998.

std::optional<Fit> fit_sphere(const WallSamples& samples);
std::optional<Fit> fit_ellipsoid(const WallSamples& samples);
std::optional<Fit> fit_box(const WallSamples& samples);
std::optional<Fit> fit_cylinder(const WallSamples& samples);

}  // namespace orbpack
