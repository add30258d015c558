#pragma once

#include <cstdint>

#include "kernels/clusters.h"

namespace orbpack {

/// For each cluster, the slots of the balls outside it that are near any of its eight. The kernel
/// holds the cluster in registers and streams these past it, so it needs no gather and no scatter.
struct NeighborList {
  std::vector<std::uint32_t> ends;  ///< Of each cluster's run in `slots`.
  std::vector<std::uint32_t> slots;
};

/// Two sets of clusters: the balls that move, and those they are tested against. When both are the
/// same, the balls of one cluster are tested against each other too.
struct ClusterPairs {
  const double* movers;
  std::size_t mover_count;
  const double* others;
  std::size_t other_count;
};

void find_neighbors(const ClusterPairs& balls, double reach, NeighborList& list);

/// The sum of ((pitch² − d²)₊ / (2·pitch))² over pairs at a distance d. For a slight overlap that
/// is (pitch − d)², without a root or a division. Adds the movers' part to `gradient`.
Penalty pair_penalty(const ClusterPairs& balls, const NeighborList& list, double pitch,
                     double* gradient);

/// The largest squared distance between a ball in `from` and the same ball in `to`.
double longest_squared_move(const double* from, const double* to, std::size_t clusters);

}  // namespace orbpack
