#include "pack/hopping/elites.h"

#include <algorithm>

namespace orbpack {
namespace {

constexpr std::size_t capacity = 8;
// The best gets two picks in five.
constexpr double favoritism = 2.5;
// Radii this close, relatively, are taken for one packing found twice.
constexpr double same_radius = 1e-9;

}  // namespace

void Elites::offer(Elite elite) {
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

double Elites::entry_radius() const {
  return elites_.size() < capacity ? -HUGE_VAL : elites_.back().packing.radius;
}

const Elite& Elites::pick(Random& random) const {
  return elites_[static_cast<std::size_t>(std::pow(random.uniform(), favoritism) * elites_.size())];
}

}  // namespace orbpack
