#pragma once

#include "kernels/pair_kernels.h"
#include "orbpack/geometry.h"

namespace orbpack {

/// Boxes around the clusters of a set, around their groups, and so on up by halves, as
/// `make_clusters` cut them. Each box holds its balls whole, so their sizes may differ at will.
class ClusterTree {
 public:
  void build(const BallSet& balls, const Reach& reach);

  /// Lists the neighbors of `pairs.movers` among `pairs.others`, for which the tree was built.
  void list_neighbors(const ClusterPairs& pairs, NeighborList& list) const;

 private:
  Bounds box_of(const BallSet& balls, std::size_t first, std::size_t most) const;
  /// Node k has the children 2k and 2k + 1, and covers `groups` from `first` on.
  const Bounds& join(std::size_t node, std::size_t first, std::size_t groups);
  void gather(std::size_t node, std::size_t first, std::size_t groups, const Bounds& box,
              std::vector<std::uint32_t>& found) const;

  Reach reach_{};
  std::size_t groups_ = 0;  ///< 0 for a set too small for a tree.
  std::vector<Bounds> clusters_;
  std::vector<Bounds> nodes_;
};

}  // namespace orbpack
