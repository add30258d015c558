#pragma once

#include <cstdint>
#include <span>

#include "kernels/clusters.h"

namespace orbpack {

/// For each cluster, the slots of the balls outside it that are near any of its eight. The kernel
/// holds the cluster in registers and streams these past it, so it needs no gather and no scatter.
struct NeighborList {
  std::vector<std::uint32_t> ends;  ///< Of each cluster's run in `slots`.
  std::vector<std::uint32_t> slots;
};

/// The balls that move, and those they are tested against. Both are equal, or both are mixed.
struct ClusterPairs {
  const BallSet& movers;
  const BallSet& others;
  /// Whether the movers are among the others. Those of one cluster then meet each other too.
  bool mutual;
};

/// Appends a run to the list for each cluster of movers. It looks only in the clusters of others
/// that have the numbers `candidates`.
void find_neighbors(const ClusterPairs& balls, std::span<const std::uint32_t> candidates,
                    const Reach& reach, NeighborList& list);

/// The sum of ((pitch² − d²)₊ / (2·pitch))² over each mover's neighbors at a distance d. For a
/// slight overlap that is (pitch − d)², without a root. Adds the movers' part to `gradient`.
Penalty pair_penalty(const ClusterPairs& balls, const NeighborList& list, const Reach& pitch,
                     double* gradient);

/// The largest squared distance between a ball in `from` and the same ball in `to`.
double longest_squared_move(const double* from, const double* to, std::size_t clusters);

}  // namespace orbpack
