#include "relax/clustering.h"

#include <algorithm>

#include "run/blocks.h"

namespace orbpack {
namespace {

constexpr double far_away = 1e50;

struct NumberedCenter {
  Vec3 center;
  std::uint32_t number;
};

/// Halves the set across its longest side, at a whole number of `grain` balls, again and again.
void sort_by_place(std::span<NumberedCenter> balls, std::size_t grain) {
  constexpr std::size_t worth_a_thread = 2048;
  if (balls.size() <= cluster_size) return;
  if (balls.size() <= grain) grain = cluster_size;
  Bounds box;
  for (const NumberedCenter& ball : balls) box.extend(ball.center);
  Eigen::Index axis = 0;
  box.sizes().maxCoeff(&axis);
  const std::size_t half = (balls.size() + grain - 1) / grain / 2 * grain;
  std::nth_element(balls.begin(), balls.begin() + half, balls.end(),
                   [&](const auto& a, const auto& b) { return a.center[axis] < b.center[axis]; });
  const auto sort_half = [&](int side) {
    sort_by_place(side == 0 ? balls.first(half) : balls.subspan(half), grain);
  };
  if (half >= worth_a_thread) {
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, 2, sort_half); });
  } else {
    sort_half(0);
    sort_half(1);
  }
}

}  // namespace

void make_clusters(std::span<const Vec3> centers, Aligned& clusters,
                   std::vector<std::uint32_t>& order, int set) {
  std::vector<NumberedCenter> balls(centers.size());
  for (std::uint32_t ball = 0; ball < balls.size(); ++ball) balls[ball] = {centers[ball], ball};
  sort_by_place(balls, balls.size() > most_ungrouped ? group_size : cluster_size);
  size_clusters(balls.size(), clusters, set);
  order.resize(balls.size());
  for (std::size_t ball = 0; ball < balls.size(); ++ball) {
    ball_in(clusters.data(), ball) = balls[ball].center;
    order[ball] = balls[ball].number;
  }
}

void size_clusters(std::size_t count, Aligned& clusters, int set) {
  // With room for a caller's few more variables, which would otherwise double a large array.
  clusters.reserve((clusters_for(count) + 1) * cluster_stride);
  clusters.resize(clusters_for(count) * cluster_stride);
  for (std::size_t ball = count; ball < clusters_for(count) * cluster_size; ++ball) {
    ball_in(clusters.data(), ball) = far_away * Vec3(ball, set, 0);
  }
}

}  // namespace orbpack
