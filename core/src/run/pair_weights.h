#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace orbpack {

/// For guided local search: how much the overlap of each pair counts. That is 1, but for the few
/// pairs that have kept colliding.
class PairWeights {
 public:
  void reset(std::size_t count) { rows_.assign(count, {}); }

  double of(std::uint32_t a, std::uint32_t b) const {
    const auto found = std::ranges::find(rows_[a], b, &Entry::other);
    return found == rows_[a].end() ? 1 : found->weight;
  }

  /// Calls `visit(other, weight)` for each of the pairs of `a` that count for more than 1.
  template <class Visit>
  void for_each(std::uint32_t a, const Visit& visit) const {
    for (const auto& [other, weight] : rows_[a]) visit(other, weight);
  }

  void multiply(std::uint32_t a, std::uint32_t b, double factor) {
    constexpr double heaviest = 1e9;
    const double weight = std::min(of(a, b) * factor, heaviest);
    for (const auto& [one, other] : {std::pair(a, b), {b, a}}) {
      const auto found = std::ranges::find(rows_[one], other, &Entry::other);
      (found == rows_[one].end() ? rows_[one].emplace_back() : *found) = {other, weight};
    }
  }

  void decay(double factor) {
    for (std::vector<Entry>& row : rows_) {
      for (Entry& entry : row) entry.weight *= factor;
      std::erase_if(row, [](const Entry& entry) { return entry.weight <= 1; });
    }
  }

 private:
  struct Entry {
    std::uint32_t other;
    double weight;
  };

  std::vector<std::vector<Entry>> rows_;
};

}  // namespace orbpack
