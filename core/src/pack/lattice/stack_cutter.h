#pragma once

#include "orbpack/pack.h"
#include "pack/lattice/stacking.h"
#include "relax/problem.h"

namespace orbpack {

/// The nodes of a stack that lie deep enough in the container (formula 3.2).
struct Cut {
  Stack stack{};
  long first_layer = 0;
  std::string layers;  ///< A letter for each layer from the first.
  std::size_t count = 0;

  LatticePose describe() const;
};

/// About the work of one cut, for balls of this radius.
Work cutting_work(const Problem& problem, double radius);

/// Counts row by row. A node's distance from the wall vouches for all nodes within it, and in a
/// convex container a row's two ends vouch for its middle, so the work follows the wall's area.
class StackCutter {
 public:
  /// Keeps the nodes at least `depth` from the wall. Adds to `work`.
  StackCutter(const Problem& problem, double depth, Work& work)
      : problem_(problem), depth_(depth), work_(work) {}

  /// Where the rule leaves the letters open, they are the best for this pose.
  Cut cut(const Stack& stack);
  Centers nodes(const Cut& cut);

 private:
  /// The nodes origin + k·step·direction.
  struct Row {
    Vec3 origin;
    Vec3 direction;
    double step;

    Vec3 node(long k) const { return origin + static_cast<double>(k) * step * direction; }
  };

  /// Calls `visit(row, first, last)` for each run of kept nodes.
  template <class Visit>
  void for_each_run(const Stack& stack, long layer, char letter, const Visit& visit);
  template <class Visit>
  void for_each_run(const Row& row, long first, long last, const Visit& visit);
  double excess(const Vec3& node);

  const Problem& problem_;
  double depth_;
  Work& work_;
  std::array<Vec3, 8> corners_;  ///< Of the container's bounds, in the stack's axes.
  std::vector<double> crossings_;
};

}  // namespace orbpack
