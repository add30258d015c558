#pragma once

#include <numeric>
#include <vector>

#include "containers/vessel/skin.h"

namespace orbpack::vessel {

/// Disjoint sets of the numbers from 0.
class Partition {
 public:
  explicit Partition(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Index root(Index k) {
    while (parents_[k] != k) k = parents_[k] = parents_[parents_[k]];
    return k;
  }

  void join(Index a, Index b) {
    const Index other = root(b);
    parents_[root(a)] = other;
  }

 private:
  std::vector<Index> parents_;
};

}  // namespace orbpack::vessel
