#pragma once

#include <cstdint>
#include <numbers>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

/// SplitMix64 (Steele, Lea and Flood, 2014). It is cheap enough to give each task its own, and its
/// distributions, unlike the standard library's, are the same everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// An independent generator, for a task.
  Random fork() { return Random(bits()); }

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }
  bool chance(double probability) { return uniform() < probability; }
  std::size_t below(std::size_t size) { return bits() % size; }

  template <class Range>
  const auto& pick(const Range& range) {
    return range[below(range.size())];
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t k = items.size(); k > 1; --k) std::swap(items[k - 1], items[below(k)]);
  }

  /// In the cube from −1 to 1.
  Vec3 in_cube() { return Vec3{uniform(-1, 1), uniform(-1, 1), uniform(-1, 1)}; }
  Vec3 in(const Bounds& box) { return box.center() + box.sizes().cwiseProduct(in_cube()) / 2; }

  /// Uniform over all rotations (Shoemake, 1992), which three uniform angles are not.
  Eigen::Matrix3d rotation() {
    const double share = uniform();
    const double a = uniform(0, 2 * std::numbers::pi);
    const double b = uniform(0, 2 * std::numbers::pi);
    const double p = std::sqrt(share);
    const double q = std::sqrt(1 - share);
    return Eigen::Quaterniond(p * std::cos(a), p * std::sin(a), q * std::cos(b), q * std::sin(b))
        .toRotationMatrix();
  }

 private:
  std::uint64_t state_;
};

/// A setting that is drawn evenly on a logarithmic scale.
struct LogRange {
  double low;
  double high;
  double draw(Random& random) const { return random.log_uniform(low, high); }
};

}  // namespace orbpack
