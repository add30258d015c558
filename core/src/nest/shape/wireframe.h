#pragma once

#include "nest/shape/ball_tree.h"
#include "nest/shape/ridges.h"

namespace orbpack::nesting {

/// All of a body that can be the first to touch another, in short pieces and in full precision.
class Wireframe {
 public:
  Wireframe() = default;
  /// `samples` on the faces and inside tell the overlap of two bodies whose edges are flush.
  Wireframe(const std::vector<Ridge>& pieces, std::span<const Vec3> samples);

  /// The greatest direction·x over the body, for a direction of unit length.
  double farthest(const Vec3& direction) const;

  std::vector<Vec3> points;
  std::vector<Vec3> inward;  ///< From each point into the body; zero for a sample.
  std::vector<std::array<std::uint32_t, 2>> edges;  ///< A sample is an edge from a point to itself.
  BallTree tree;                                    ///< Over the edges.
};

}  // namespace orbpack::nesting
