#pragma once

#include <cstdint>
#include <span>

#include "kernels/clusters.h"
#include "orbpack/geometry.h"

namespace orbpack {

/// A ball's three numbers in an array of clusters.
inline auto ball_in(double* clusters, std::size_t ball) {
  return Eigen::Map<Vec3, 0, Eigen::InnerStride<cluster_size>>(clusters + slot_of(ball));
}

inline auto ball_in(const double* clusters, std::size_t ball) {
  return Eigen::Map<const Vec3, 0, Eigen::InnerStride<cluster_size>>(clusters + slot_of(ball));
}

/// In a large set, each run of this many balls lies close together too.
inline constexpr std::size_t group_size = 8 * cluster_size;
/// Up to this many balls, testing every cluster against every other is the fastest.
inline constexpr std::size_t most_ungrouped = 16 * group_size;

/// Lays the centers out as clusters, in an order in which each eight lie close together. `order`
/// gets their numbers in that order.
void make_clusters(std::span<const Vec3> centers, Aligned& clusters,
                   std::vector<std::uint32_t>& order, int set = 0);

/// Sizes the array for `count` balls, and fills up its last cluster with balls too far away to
/// touch anything, not even those that fill up a `set` of another number.
void size_clusters(std::size_t count, Aligned& clusters, int set);

}  // namespace orbpack
