#pragma once

#include <array>

#include "orbpack/profile.h"

namespace orbpack::planar {

/// Two regions as loops over common edges, which meet only at their ends.
struct NodedRegions {
  struct Step {
    std::size_t edge;
    bool backward;
    std::size_t to;  ///< The number of the point that it leads to.
  };

  std::vector<Segment> edges;
  std::array<std::vector<std::vector<Step>>, 2> loops;
  bool share_an_edge = false;
};

/// Splits the loops wherever they meet. Points and edges within `tolerance` become one, and an edge
/// that a region runs both ways cancels.
NodedRegions noded(const Region& first, const Region& second, double tolerance);

}  // namespace orbpack::planar
