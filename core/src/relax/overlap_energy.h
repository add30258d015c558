#pragma once

#include "relax/cluster_tree.h"
#include "relax/images.h"
#include "relax/wall_term.h"
#include "run/blocks.h"

namespace orbpack {

/// Of the pitch. A thicker skin lengthens the lists, a thinner one has them built more often.
inline constexpr double list_skin = 0.3;

/// How hard one ball is pressed.
struct Squeeze {
  /// Its overlaps with other balls as shares of the pitch, averaged by force.
  double strain = 0;
  double deepest = 0;  ///< Its deepest overlap with another ball.
  double in_wall = 0;
};

/// The energy E of soft balls: their squared overlaps with each other, with their periodic images,
/// with fixed obstacles and with the wall. It keeps its own neighbor lists up to date. A large
/// packing is shared among threads, in blocks that each write to their own balls only.
class OverlapEnergy {
 public:
  explicit OverlapEnergy(const Problem& problem);

  /// Takes `count` new equal balls, and `fixed` obstacles of their size.
  void reset(std::size_t count, std::span<const Vec3> fixed = {});
  /// Takes new mixed balls: see BallSet.
  void reset(std::span<const double> shortfalls);
  /// Multiplies the distances between centers from now on, and leaves those from the wall.
  void swell(double factor);
  /// Trades exactness for speed from now on: see WallTerm::roughen. With `lax_lists`, two balls
  /// that rush at each other may meet a step late.
  void roughen(double flat_range, bool lax_lists) {
    flat_range_ = flat_range;
    lax_lists_ = lax_lists;
  }

  /// Returns E and its derivative by the (largest) radius, and sets the gradient.
  Penalty evaluate(const double* centers, double radius, double* gradient);
  std::vector<Squeeze> squeezes(const double* centers, double radius);

  /// That between two balls of the mean size.
  double mean_pitch(double radius) const { return pitch(radius).at(2 * mean_shortfall_); }
  BallSet balls(const double* centers) const {
    return {centers, shortfalls_.empty() ? nullptr : shortfalls_.data(), count_};
  }
  /// The work done since the last call.
  Work take_work();

 private:
  /// What a ball can meet, besides the wall.
  enum Partner { themselves, images, obstacles, partners };

  struct alignas(64) Share {  // Two threads never write to one cache line.
    WallTerm wall;
    std::array<NeighborList, partners> lists{};
    Work work = 0;
  };

  Reach pitch(double radius) const {
    return {swelling_ * problem_.pitch(radius), swelling_ * radius};
  }
  Reach clearance(double radius) const { return {problem_.clearance(radius), radius}; }
  void update_lists(const double* centers, double radius);
  bool lists_hold(const double* centers, double radius) const;
  void build_lists(const double* centers, double radius);
  /// Calls `visit(others, slot)` for the balls that the lists have near one of a block.
  template <class Visit>
  void for_each_listed(const Stretch& block, std::size_t ball, const Visit& visit) const;
  Squeeze squeeze_of(double radius, const Stretch& block, std::size_t ball);
  /// Whether the lists and the wall's cache give one ball all that a search of everything finds.
  bool matches_recomputation(std::size_t ball, double radius) const;

  const Problem& problem_;
  std::size_t count_ = 0;
  Aligned shortfalls_;
  double mean_shortfall_ = 0;
  double swelling_ = 1;
  double flat_range_ = 0;
  bool lax_lists_ = false;
  Images images_;
  Aligned obstacles_;
  std::vector<std::uint32_t> obstacle_order_;

  Blocks blocks_{0, 1};
  std::vector<Share> shares_;  ///< One for each block, and perhaps some to spare.
  std::array<BallSet, partners> others_;
  std::array<ClusterTree, partners> trees_;
  /// The lists hold all pairs that were within the skin, at these centers and this pitch.
  Aligned listed_centers_;
  double listed_pitch_ = 0;
  double listed_skin_ = -HUGE_VAL;
  std::size_t evaluations_ = 0;
};

}  // namespace orbpack
