#pragma once

#include "orbpack/polygon.h"

namespace orbpack::flat {

struct CoverLimits {
  double waste;        ///< A piece is split while it holds more area than this outside the region.
  std::size_t pieces;  ///< It is not split beyond so many.
  bool round = false;  ///< Whether a circle will trim the pieces, so that few corners do for them.
};

/// Convex polygons of at most ConvexPiece::most_corners that together hold the region.
Polygons convex_cover(const Polygons& region, const CoverLimits& limits);

}  // namespace orbpack::flat
