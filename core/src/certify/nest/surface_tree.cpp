#include "certify/nest/surface_tree.h"

#include <algorithm>

namespace orbpack::checking {

SurfaceTree::SurfaceTree(std::vector<Corners> triangles)
    : triangles_(std::move(triangles)), nodes_(1) {
  nodes_.reserve(2 * triangles_.size());
  build(0, 0, triangles_.size());
}

void SurfaceTree::build(std::uint32_t number, std::uint32_t begin, std::uint32_t end) {
  const auto middle_of = [](const Corners& triangle) -> Vec3 {
    return triangle[0] + triangle[1] + triangle[2];
  };
  Bounds box;
  Bounds middles;
  for (std::uint32_t k = begin; k < end; ++k) {
    box.extend(box_of(triangles_[k]));
    middles.extend(middle_of(triangles_[k]));
  }
  const bool leaf = end - begin == 1;
  const std::uint32_t first = leaf ? begin : nodes_.size();
  nodes_[number] = {box.center(), box.sizes() / 2, first, leaf};
  if (leaf) return;

  Eigen::Index axis = 0;
  middles.sizes().maxCoeff(&axis);
  const std::uint32_t half = (begin + end) / 2;
  std::nth_element(
      triangles_.begin() + begin, triangles_.begin() + half, triangles_.begin() + end,
      [&](const Corners& a, const Corners& b) { return middle_of(a)[axis] < middle_of(b)[axis]; });
  nodes_.resize(first + 2);
  build(first, begin, half);
  build(first + 1, half, end);
}

double SurfaceTree::farthest(const Vec3& direction) const {
  double best = -HUGE_VAL;
  raise(best, nodes_[0], direction);
  return best;
}

void SurfaceTree::raise(double& best, const Node& node, const Vec3& direction) const {
  if (direction.dot(node.center) + direction.cwiseAbs().dot(node.half) <= best) return;
  if (node.leaf) {
    for (const Vec3& x : triangles_[node.first]) best = std::max(best, direction.dot(x));
    return;
  }
  const bool second_leads = direction.dot(nodes_[node.first + 1].center - node.center) > 0;
  raise(best, nodes_[node.first + second_leads], direction);
  raise(best, nodes_[node.first + !second_leads], direction);
}

struct SurfaceTree::Meeter {
  const SurfaceTree& ours;
  const SurfaceTree& theirs;
  const Pose& pose;
  double touch;
  Meeting meeting;
  Eigen::Matrix3d spread = pose.linear().cwiseAbs();

  /// No nearer than their shadows in the axes of either box.
  double apart(const Node& a, const Node& b) const {
    const Vec3 offset = pose * b.center - a.center;
    const Vec3 turned = pose.linear().transpose() * offset;
    const Vec3 in_a = offset.cwiseAbs() - a.half - spread * b.half;
    const Vec3 in_b = turned.cwiseAbs() - b.half - spread.transpose() * a.half;
    return std::sqrt(std::max(in_a.cwiseMax(0).squaredNorm(), in_b.cwiseMax(0).squaredNorm()));
  }

  double horizon() const { return std::max(meeting.distance, touch); }

  void descend(const Node& a, const Node& b) {
    if (a.leaf && b.leaf) {
      const double distance = distance_between(ours.triangles_[a.first],
                                               moved(pose, theirs.triangles_[b.first]), horizon());
      meeting.distance = std::min(meeting.distance, distance);
      if (distance < touch) meeting.touching.emplace_back(a.first, b.first);
      return;
    }
    const bool split_a = b.leaf || (!a.leaf && a.half.squaredNorm() > b.half.squaredNorm());
    const auto pair = [&](int child) {
      return split_a ? std::pair(&ours.nodes_[a.first + child], &b)
                     : std::pair(&a, &theirs.nodes_[b.first + child]);
    };
    const std::array pairs{pair(0), pair(1)};
    const std::array gaps{apart(*pairs[0].first, *pairs[0].second),
                          apart(*pairs[1].first, *pairs[1].second)};
    for (const bool child : {gaps[1] < gaps[0], gaps[1] >= gaps[0]}) {
      if (gaps[child] < horizon()) descend(*pairs[child].first, *pairs[child].second);
    }
  }
};

SurfaceTree::Meeting SurfaceTree::meet(const SurfaceTree& other, const Pose& pose, double reach,
                                       double touch) const {
  Meeter meeter{*this, other, pose, touch, {reach, {}}};
  meeter.descend(nodes_[0], other.nodes_[0]);
  return std::move(meeter.meeting);
}

}  // namespace orbpack::checking
