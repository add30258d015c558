#include "relax/cluster_tree.h"

#include <array>
#include <bit>
#include <numeric>

#include "relax/clustering.h"
#include "run/blocks.h"

namespace orbpack {
namespace {

constexpr std::size_t clusters_in_group = group_size / cluster_size;

constexpr auto every_cluster = [] {
  std::array<std::uint32_t, clusters_for(most_ungrouped)> numbers{};
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}();

/// Without branches, since either answer is as likely.
bool boxes_meet(const Bounds& a, const Bounds& b) {
  return (a.min() - b.max()).cwiseMax(b.min() - a.max()).maxCoeff() <= 0;
}

}  // namespace

void ClusterTree::build(const BallSet& balls, const Reach& reach) {
  reach_ = reach;
  groups_ = balls.count > most_ungrouped ? (balls.count + group_size - 1) / group_size : 0;
  if (groups_ == 0) return;
  clusters_.resize(groups_ * clusters_in_group);
  Blocks(clusters_.size(), 512).for_each([&](const Stretch& block) {
    for (std::size_t cluster = block.first; cluster < block.end(); ++cluster) {
      clusters_[cluster] = box_of(balls, cluster * cluster_size, cluster_size);
    }
  });
  nodes_.resize(2 * std::bit_ceil(groups_));
  join(1, 0, groups_);
}

void ClusterTree::list_neighbors(const ClusterPairs& pairs, NeighborList& list) const {
  const auto& [movers, others, mutual] = pairs;
  list.ends.clear();
  if (groups_ == 0) {
    return find_neighbors(pairs, std::span(every_cluster).first(clusters_for(others.count)), reach_,
                          list);
  }
  std::vector<std::uint32_t> candidates;
  for (std::size_t first = 0; first < movers.count; first += group_size) {
    candidates.clear();
    gather(1, 0, groups_, box_of(movers, first, group_size), candidates);
    const BallSet group = movers.part(first, std::min(group_size, movers.count - first));
    find_neighbors({group, others, mutual}, candidates, reach_, list);
  }
}

Bounds ClusterTree::box_of(const BallSet& balls, std::size_t first, std::size_t most) const {
  Bounds box;
  for (std::size_t ball = first; ball < std::min(first + most, balls.count); ++ball) {
    const Vec3 center = ball_in(balls.centers, ball);
    const Vec3 half = Vec3::Constant(reach_.at(2 * balls.shortfall(ball)) / 2);
    box.extend(Bounds(center - half, center + half));
  }
  return box;
}

const Bounds& ClusterTree::join(std::size_t node, std::size_t first, std::size_t groups) {
  Bounds box;
  if (const std::size_t half = groups / 2; half > 0) {
    box = join(2 * node, first, half).merged(join(2 * node + 1, first + half, groups - half));
  } else {
    for (std::size_t k = 0; k < clusters_in_group; ++k) {
      box.extend(clusters_[first * clusters_in_group + k]);
    }
  }
  return nodes_[node] = box;
}

void ClusterTree::gather(std::size_t node, std::size_t first, std::size_t groups, const Bounds& box,
                         std::vector<std::uint32_t>& found) const {
  if (!boxes_meet(nodes_[node], box)) return;
  if (const std::size_t half = groups / 2; half > 0) {
    gather(2 * node, first, half, box, found);
    return gather(2 * node + 1, first + half, groups - half, box, found);
  }
  std::size_t size = found.size();
  found.resize(size + clusters_in_group);
  for (std::size_t k = 0; k < clusters_in_group; ++k) {
    found[size] = first * clusters_in_group + k;
    size += boxes_meet(clusters_[found[size]], box) ? 1 : 0;
  }
  found.resize(size);
}

}  // namespace orbpack
