#include "relax/clustering.h"

#include <algorithm>

namespace orbpack {
namespace {

constexpr double far_away = 1e50;

/// Halves the set across its longest side, at a whole number of clusters, again and again.
void sort_by_place(std::span<Vec3> centers) {
  if (centers.size() <= cluster_size) return;
  Bounds box;
  for (const Vec3& center : centers) box.extend(center);
  Eigen::Index axis = 0;
  box.sizes().maxCoeff(&axis);
  const std::size_t half = clusters_for(centers.size()) / 2 * cluster_size;
  std::nth_element(centers.begin(), centers.begin() + half, centers.end(),
                   [&](const Vec3& a, const Vec3& b) { return a[axis] < b[axis]; });
  sort_by_place(centers.first(half));
  sort_by_place(centers.subspan(half));
}

}  // namespace

void make_clusters(std::span<Vec3> centers, Aligned& clusters) {
  sort_by_place(centers);
  const std::size_t cluster_count = clusters_for(centers.size());
  clusters.resize(cluster_count * cluster_stride);
  for (std::size_t ball = 0; ball < cluster_count * cluster_size; ++ball) {
    ball_in(clusters.data(), ball) =
        ball < centers.size() ? centers[ball] : Vec3(far_away * ball, 0, 0);
  }
}

}  // namespace orbpack
