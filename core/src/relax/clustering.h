#pragma once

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

/// Reorders the centers so that each eight lie close together, and lays them out as clusters. The
/// last cluster is filled up with balls too far away to touch anything.
void make_clusters(std::span<Vec3> centers, Aligned& clusters);

}  // namespace orbpack
