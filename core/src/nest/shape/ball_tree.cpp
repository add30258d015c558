#include "nest/shape/ball_tree.h"

#include <algorithm>
#include <numeric>

namespace orbpack::nesting {

struct BallTree::Builder {
  using Numbers = std::span<std::uint32_t>;

  std::span<const Ball> things;
  std::size_t leaf_size;
  Numbers all;
  std::vector<Node>& nodes;

  Bounds box_of(Numbers numbers) const {
    Bounds box;
    for (const std::uint32_t k : numbers) box.extend(things[k].center);
    return box;
  }

  std::array<Numbers, 2> halves(Numbers numbers) const {
    Eigen::Index axis = 0;
    box_of(numbers).sizes().maxCoeff(&axis);
    const std::size_t half =
        ((numbers.size() - 1) / leaf_size + 1) / 2 * leaf_size;  // Fills the leaves.
    std::ranges::nth_element(numbers, numbers.begin() + std::ptrdiff_t(half), {},
                             [&](std::uint32_t k) { return things[k].center[axis]; });
    return {numbers.first(half), numbers.subspan(half)};
  }

  /// Four children to a node: a ball that holds half of a body is seldom clear of anything.
  void add(Numbers numbers) {
    const Vec3 center = box_of(numbers).center();
    double radius = 0;
    for (const std::uint32_t k : numbers) {
      radius = std::max(radius, (things[k].center - center).norm() + things[k].radius);
    }
    const std::size_t own = nodes.size();
    const std::uint32_t first = numbers.data() - all.data();
    nodes.push_back({{center, radius * (1 + 1e-12)},
                     0,
                     first,
                     static_cast<std::uint32_t>(first + numbers.size())});
    if (numbers.size() > leaf_size) {
      for (const Numbers half : halves(numbers)) {
        if (half.size() <= leaf_size) {
          add(half);
        } else {
          for (const Numbers quarter : halves(half)) add(quarter);
        }
      }
    }
    nodes[own].next = nodes.size();
  }
};

BallTree::BallTree(std::span<const Ball> things, std::size_t leaf_size,
                   std::vector<std::uint32_t>& sorted) {
  sorted.resize(things.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  if (!things.empty()) Builder{things, leaf_size, sorted, nodes_}.add(sorted);
}

std::vector<Ball> BallTree::leaves() const {
  std::vector<Ball> balls;
  for (std::uint32_t k = 0; k < nodes_.size(); ++k) {
    if (nodes_[k].next == k + 1) balls.push_back(nodes_[k].ball);
  }
  return balls;
}

}  // namespace orbpack::nesting
