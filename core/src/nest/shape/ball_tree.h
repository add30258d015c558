#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::nesting {

/// Bounding balls over small things, laid out to be walked front to back with no stack.
class BallTree {
 public:
  BallTree() = default;
  /// Sets `sorted` to the things' numbers, in the sequence in which the tree counts them.
  BallTree(std::span<const Ball> things, std::size_t leaf_size, std::vector<std::uint32_t>& sorted);

  /// All leaves but the last are full.
  std::vector<Ball> leaves() const;

  /// Calls `visit(first, end)` with the things of each leaf that `wanted(ball)` leads to.
  template <class Wanted, class Visit>
  void search(const Wanted& wanted, const Visit& visit) const {
    for (std::uint32_t k = 0; k < nodes_.size();) {
      const Node& node = nodes_[k];
      if (!wanted(node.ball)) {
        k = node.next;
      } else if (++k == node.next) {
        visit(node.first, node.end);
      }
    }
  }

 private:
  struct Node {
    Ball ball;
    std::uint32_t next;  ///< The node after all that are under this one.
    std::uint32_t first, end;
  };
  struct Builder;

  std::vector<Node> nodes_;
};

}  // namespace orbpack::nesting
