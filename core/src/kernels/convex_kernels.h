#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "kernels/clusters.h"

// Two convex pieces in the plane are apart by at least their separation along any axis. The axes
// tried are the normals of their edges, x and y, and the line between their circles. So a gap needs
// no offset of the pieces.

namespace orbpack {

/// What a convex polygon has in common with a box, and with a circle about the origin.
struct alignas(64) ConvexPiece {
  static constexpr std::size_t most_corners = 2 * cluster_size;
  /// For each corner, and the edge that starts there. The last fills up the row.
  using Row = std::array<double, most_corners>;

  Row x, y;
  Row nx, ny, reach;  ///< The piece has nx·x + ny·y at most `reach`.
  std::array<double, 2> low, high;
  double radius;
  std::size_t corners;
};

/// The boxes of some pieces. Lanes with no piece have an empty one.
struct alignas(64) BoxCluster {
  using Row = std::array<double, cluster_size>;
  Row low_x, low_y, high_x, high_y;
};

struct PiecesView {
  const ConvexPiece* pieces;
  std::span<const BoxCluster> boxes;
  std::array<double, 2> low, high;  ///< The box of all.
};

/// The shortest move that takes one of our pieces clear of one of theirs.
struct Penetration {
  double depth;
  double x, y;  ///< Its direction.
  bool own;     ///< Whether that is across an edge of ours.
  const ConvexPiece *ours, *theirs;
};

struct Penetrations {
  std::size_t found;
  std::size_t tested;  ///< The pairs whose boxes met.
};

/// Of all pairs that are nearer than the clearance, if our origin is at (x, y) from theirs. There
/// must be room for every pair in `found`.
Penetrations find_penetrations(const PiecesView& ours, const PiecesView& theirs, double x, double y,
                               double clearance, Penetration* found);

/// Our origin is at (x, y) from theirs, and moves by t along one axis.
struct Sweep {
  double x, y;
  int axis;
  double clearance;
  double slack;  ///< A pair that is too near by no more than this does not block.
};

struct Interval {
  double low, high;
};

/// The t at which the pieces are nearer than the clearance. If there are none, `low` is not below
/// `high`.
Interval blocked_interval(const ConvexPiece& ours, const ConvexPiece& theirs, const Sweep& sweep);

}  // namespace orbpack
