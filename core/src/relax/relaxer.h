#pragma once

#include "relax/lbfgs.h"
#include "relax/overlap_energy.h"

namespace orbpack {

/// Soft balls that have come to rest under a pressure μ, at a minimum of H = E − μ·r.
struct Rest {
  /// −H/μ. It ranks basins at one pressure, and falls to the hard balls' radius with the pressure.
  double score;
  /// The radius at no pressure if no contact opened on the way. Few basins end above it.
  double extrapolated;
};

/// How far to take a minimization.
struct Termination {
  /// Balls are at rest when the net forces are this share of the contact forces.
  double tolerance;
  int iterations;
  /// Give up once the score seems unable to reach this.
  double least_score = -HUGE_VAL;
};

/// Moves soft balls downhill. From a few thousand on it uses all threads, and gives the same result
/// on any number of them. For mixed balls, "the radius" is the largest, and the others keep their
/// proportions to it.
class Relaxer final : private Objective {
 public:
  /// Pressures refer to `half_pitch`, a fixed guess of the final one, so that scores compare.
  Relaxer(const Problem& problem, double half_pitch)
      : problem_(problem), half_pitch_(half_pitch), energy_(problem), lbfgs_(*this) {}

  void load(std::span<const Vec3> centers, double radius, std::span<const Vec3> obstacles = {});
  void load(const Packing& packing);
  /// Multiplies the distances between centers from now on, and leaves those from the wall.
  void swell(double factor) { energy_.swell(factor); }
  /// See WallTerm::roughen. A descent ends early where the error is as large as its gain.
  void roughen(double flat_range) { energy_.roughen(flat_range, false); }
  void set_radius(double radius);
  double radius() const { return radius_at(lbfgs_.x()); }

  /// Minimizes H over the centers and the radius. The pressure is μ per ball and per half pitch;
  /// a typical overlap is a sixteenth of it times the radius.
  Rest compress(double pressure, const Termination& until);

  /// Minimizes E over the centers alone. Returns whether the overlaps fell within the slack.
  bool separate(const Termination& until);

  /// The same, but it goes on where that is hopeless, and ends once no overlap can exceed `depth`.
  /// Returns E.
  double ease(const Termination& until, double depth);

  /// Minimizes E plus the balls' energy of height along z. One of the mean size would sink
  /// into another by half of `weight`. The tolerance refers to the weights, not to contact forces.
  void settle(double weight, const Termination& until);

  /// The soft balls as they are now, reordered.
  Packing packing() const;
  /// Their centers, and how they would be pressed at a radius, in the order in which they came.
  Centers centers_as_loaded() const;
  std::vector<Squeeze> squeezes_as_loaded(double radius);

  Work take_work() { return energy_.take_work() + std::exchange(work_, 0); }

 private:
  double evaluate(const Aligned& x, Aligned& gradient) override;
  void minimize(const Termination& until, double highest_value, double least_energy);
  /// Gives each ball's variables a scale, if a few balls are far larger than most.
  void weigh_mobility(const std::vector<double>& shortfalls);
  /// The centers at x. They last until the next call.
  const double* centers_at(const Aligned& x) const;
  double add_gravity(const double* centers, double* gradient) const;
  std::size_t count() const { return order_.size(); }
  /// The radius is the last variable, as an offset so that H keeps its precision.
  double growth_at(const Aligned& x) const { return radius_scale_ * x[x.size() - cluster_size]; }
  double radius_at(const Aligned& x) const { return base_radius_ + growth_at(x); }

  const Problem& problem_;
  double half_pitch_;
  OverlapEnergy energy_;
  Lbfgs lbfgs_;
  std::vector<std::uint32_t> order_;
  Aligned mobility_;  ///< A center is its variables times this. Empty for 1.
  mutable Aligned scaled_;
  double base_radius_ = 0;
  double radius_scale_ = 0;  ///< 0 holds the radius.
  double mu_ = 0;
  double weight_ = 0;  ///< Of the largest ball.
  double squared_weights_ = 0;
  Penalty last_;  ///< E at the last point evaluated.
  Work work_ = 0;
};

}  // namespace orbpack
