#pragma once

#include "kernels/convex_kernels.h"
#include "orbpack/polygon.h"

namespace orbpack::flat {

using Rotation = Eigen::Matrix2d;  ///< Or a reflection.

/// The corners run counterclockwise.
ConvexPiece convex_piece(const Polygon& corners, double radius = HUGE_VAL);

/// Turned about the origin, and cut to a box.
ConvexPiece turned(const ConvexPiece& piece, const Rotation& turn, const Bounds2& within);

inline Bounds2 box_of(const ConvexPiece& piece) {
  return {Vec2(piece.low[0], piece.low[1]), Vec2(piece.high[0], piece.high[1])};
}

/// The corner that lies farthest in a direction.
Vec2 support(const ConvexPiece& piece, const Vec2& direction);

/// The x that the piece has at this y, with its edges moved out by `wider`.
Interval span_at(const ConvexPiece& piece, double y, double wider);

}  // namespace orbpack::flat
