#pragma once

#include <vector>

#include "orbpack/body.h"

namespace orbpack::output {

using Plane = Eigen::Hyperplane<double, 3>;

/// A closed outline of lines and arcs, or a circle.
struct Contour {
  struct Corner {
    Vec3 point;
    /// The tangent of a quarter of the angle of the arc to the next corner, counterclockwise about
    /// the plane's normal. It is 0 for a line.
    double bulge = 0;
  };

  std::vector<Corner> corners;  ///< None for a circle.
  Ball circle = {};
};

/// The outlines in which a plane cuts a closed body. Curves other than circles become short lines.
/// Throws OutputError if they do not close.
std::vector<Contour> section(const Body& body, const Plane& plane);

/// The area in which a plane cuts a mesh that faces outward.
double section_area(const Mesh& mesh, const Plane& plane);

}  // namespace orbpack::output
