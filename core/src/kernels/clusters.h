#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace orbpack {

// The kernels take centers in clusters of eight balls that lie close together: eight x, then eight
// y, then eight z. A cluster's coordinate fills one AVX-512 register, or a few narrower ones.

inline constexpr std::size_t cluster_size = 8;
inline constexpr std::size_t cluster_stride = 3 * cluster_size;

constexpr std::size_t clusters_for(std::size_t balls) {
  return (balls + cluster_size - 1) / cluster_size;
}

/// Where a ball's x is. Its y and z follow at steps of `cluster_size`.
constexpr std::size_t slot_of(std::size_t ball) {
  return ball / cluster_size * cluster_stride + ball % cluster_size;
}

constexpr std::size_t ball_at(std::size_t slot) {
  return slot / cluster_stride * cluster_size + slot % cluster_size;
}

template <class T>
struct ClusterAllocator {
  using value_type = T;
  static constexpr std::align_val_t alignment{cluster_size * sizeof(double)};

  ClusterAllocator() = default;
  template <class U>
  explicit ClusterAllocator(const ClusterAllocator<U>&) {}

  T* allocate(std::size_t size) {
    return static_cast<T*>(operator new(size * sizeof(T), alignment));
  }
  void deallocate(T* data, std::size_t) { operator delete(data, alignment); }
  bool operator==(const ClusterAllocator&) const = default;
};

/// Numbers that a kernel may load in whole registers. The size is a multiple of `cluster_size`.
using Aligned = std::vector<double, ClusterAllocator<double>>;

/// Balls in clusters. Mixed ones each have a shortfall: the share by which their radius falls short
/// of the largest. So all sizes follow from one variable.
struct BallSet {
  const double* centers = nullptr;
  const double* shortfalls = nullptr;  ///< Null for equal balls.
  std::size_t count = 0;

  double shortfall(std::size_t ball) const { return shortfalls != nullptr ? shortfalls[ball] : 0; }
  /// `first` starts a cluster.
  BallSet part(std::size_t first, std::size_t size) const {
    return {centers + slot_of(first), shortfalls != nullptr ? shortfalls + first : nullptr, size};
  }
};

/// A distance to keep: `longest` for the largest balls, and `unit` less for each unit of shortfall.
struct Reach {
  double longest;
  double unit;

  double at(double shortfall) const { return longest - unit * shortfall; }
};

/// A sum of squared overlaps, and its derivative by the distance that was to be kept.
struct Penalty {
  double energy = 0;
  double slope = 0;
  double shortfall_slope = 0;  ///< The slope, with each overlap weighted by its balls' shortfall.

  Penalty& operator+=(const Penalty& other) {
    energy += other.energy;
    slope += other.slope;
    shortfall_slope += other.shortfall_slope;
    return *this;
  }
  friend Penalty operator+(Penalty a, const Penalty& b) { return a += b; }
  friend Penalty operator*(double k, const Penalty& a) {
    return {k * a.energy, k * a.slope, k * a.shortfall_slope};
  }
};

}  // namespace orbpack
