#pragma once

#include "kernels/pair_kernels.h"
#include "relax/wall_term.h"

namespace orbpack {

/// Of the pitch. A thicker skin lengthens the lists, a thinner one has them built more often.
inline constexpr double list_skin = 0.3;

/// The energy E of soft balls: their squared overlaps with each other, with fixed obstacles and
/// with the wall. It keeps its own neighbor lists up to date.
class OverlapEnergy {
 public:
  explicit OverlapEnergy(const Problem& problem) : problem_(problem), wall_(problem) {}

  /// Takes `count` new balls, and obstacles, which it reorders.
  void reset(std::size_t count, std::span<Vec3> obstacles = {});

  /// Returns E and its derivative by the radius, and adds its gradient to `gradient`.
  Penalty evaluate(const double* centers, double radius, double* gradient);

  /// The work done since the last call.
  Work take_work() { return std::exchange(work_, 0); }

 private:
  bool lists_hold(const double* centers, double pitch) const;
  void build_lists(const double* centers, double pitch);
  ClusterPairs mutual(const double* centers) const { return {centers, count_, centers, count_}; }
  ClusterPairs with_obstacles(const double* centers) const {
    return {centers, count_, obstacles_.data(), obstacle_count_};
  }

  const Problem& problem_;
  WallTerm wall_;
  std::size_t count_ = 0;
  std::size_t obstacle_count_ = 0;
  Aligned obstacles_;

  NeighborList neighbors_;
  NeighborList near_obstacles_;
  Aligned listed_centers_;   ///< Where the balls were when the lists were built.
  double listed_reach_ = 0;  ///< The lists hold all pairs that were nearer than this.
  Work work_ = 0;
};

}  // namespace orbpack
