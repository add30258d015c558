#pragma once

#include <algorithm>
#include <cstdint>

#include "orbpack/packing.h"
#include "run/random.h"

namespace orbpack {

/// A packing of hard balls, and the start that it descends from.
struct Elite {
  Packing packing;
  std::uint64_t family;
};

/// The best packing of each of the best few families, so that one family cannot crowd out the rest.
class Elites {
 public:
  void offer(Elite elite) {
    const double radius = elite.packing.radius;
    const auto rivals = [&](const Elite& other) {
      return other.family == elite.family ||
             std::abs(other.packing.radius - radius) <= same_radius * std::abs(radius);
    };
    for (const Elite& other : elites_) {
      if (rivals(other) && other.packing.radius > radius) return;
    }
    std::erase_if(elites_, rivals);
    const auto place = std::find_if(elites_.begin(), elites_.end(), [&](const Elite& other) {
      return other.packing.radius < radius;
    });
    elites_.insert(place, std::move(elite));
    if (elites_.size() > capacity) elites_.pop_back();
  }

  bool empty() const { return elites_.empty(); }
  const Elite& leader() const { return elites_.front(); }
  const Packing& best() const { return leader().packing; }
  double best_radius() const { return empty() ? -HUGE_VAL : best().radius; }
  /// The radius that a new family must beat to get in.
  double entry_radius() const {
    return elites_.size() < capacity ? -HUGE_VAL : elites_.back().packing.radius;
  }

  /// The better, the likelier.
  const Elite& pick(Random& random) const {
    return elites_[static_cast<std::size_t>(std::pow(random.uniform(), favoritism) *
                                            elites_.size())];
  }

 private:
  static constexpr std::size_t capacity = 8;
  // The best gets two picks in five.
  static constexpr double favoritism = 2.5;
  // Radii this close, relatively, are taken for one packing found twice.
  static constexpr double same_radius = 1e-9;

  std::vector<Elite> elites_;  ///< The best first.
};

}  // namespace orbpack
