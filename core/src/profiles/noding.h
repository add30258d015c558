#pragma once

#include "orbpack/profile.h"

namespace orbpack::planar {

/// Loops over shared edges, which meet only at their ends.
struct NodedLoops {
  struct Step {
    std::size_t edge;
    bool backward;
  };

  std::vector<Segment> edges;
  std::vector<std::vector<Step>> loops;
};

/// Splits the loops wherever they meet. Points and edges within `tolerance` become one.
NodedLoops noded(std::span<const Loop> loops, double tolerance);

}  // namespace orbpack::planar
