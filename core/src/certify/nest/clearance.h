#pragma once

#include <functional>

#include "certify/nest/surface_tree.h"
#include "orbpack/mesh.h"

namespace orbpack::checking {

/// What is not to be entered: a part, or all that is outside the stock.
struct Matter {
  /// `depth_of` is the signed distance to the surface, positive in the matter.
  Matter(const Mesh& surface, std::function<double(const Vec3&)> depth_of);

  SurfaceTree tree;
  std::function<double(const Vec3&)> depth;
  std::vector<Vec3> anchors;  ///< A vertex of each connected piece of the surface.
  std::vector<Vec3> axes;     ///< The normals of its largest triangles, and its own axes.
};

/// The distance between two bodies of matter, or `reach` if that is less. If they overlap by more
/// than `tolerance` it is negative, by a depth found. `pose` takes b's coordinates to a's.
double clearance(const Matter& a, const Matter& b, const Pose& pose, double reach,
                 double tolerance);

/// The width of the widest empty slab between two parts that is square to one of their axes. They
/// are at least that far apart.
double slab_between(const Matter& a, const Matter& b, const Pose& pose);

}  // namespace orbpack::checking
