#pragma once

#include "pack/annealing/dynamics.h"
#include "pack/soft/sites.h"
#include "relax/relaxer.h"

namespace orbpack {

/// What is known of the count that the goal's radius allows.
struct Aim {
  double count = 0;
  /// The count goes with the pitch to minus this power: 3 in the bulk, 1 in a narrow tube.
  double dimension = 3;
  bool tested = false;  ///< On cooled balls, which pack closer than those that were only relaxed.
};

/// What came of one start.
struct Annealed {
  Packing hard;  ///< Valid. It has no balls if the start could not beat the record.
  Packing soft;
  double fullness = 0;  ///< What the start reached, whether or not it could.
  Work overhead = 0;    ///< The work that was not cooling.
  Aim aim;
};

/// Takes one start to a valid packing: moves balls between regions until these are equally full,
/// cools them for as long as the budget allows, and takes the pressure off. With no budget, that is
/// one relaxation.
class Annealer {
 public:
  Annealer(const Context& context, const Goal& goal, const Sites& sites, Random& random,
           Budget& budget);

  /// `reserve` is kept for what follows the cooling.
  Annealed run(Packing start, const Aim& aim, Coldness first, Work reserve);

 private:
  void seek_radius(Coldness first, Work reserve);
  void seek_count(Coldness first, Work reserve);
  /// The most balls that are known to fit.
  std::size_t placed() const;
  /// Brings the count near the one that relaxed balls allow. Returns as `gauge` does.
  double guess_count();
  /// After a cycle that reached `radius`: whether another count may still beat `placed`.
  bool is_worth_a_cycle(double radius, bool cooled) const;
  /// The least change of the count. It doubles while all fit, or while none do and nothing cools.
  std::size_t next_leap(double radius, bool cooled);
  /// Cools for a share of what the reserve leaves. Returns false if that is too short to be of use.
  bool cool_for(double share, Coldness first, Work reserve);
  /// Brings the balls roughly to rest, and returns about the radius that they would have if hard.
  double gauge();
  /// Moves balls from where they are squeezed to where there is room, while that helps.
  void balance(double radius);
  /// The logarithm of a radius's pitch over the goal's. It is positive if the goal is reached.
  double excess(double radius) const;
  /// How many would fit at the goal's radius, if the present balls reach this one.
  double likely_count(double radius) const;
  /// Changes the count toward the one at which `radius` would be the goal's, by at least `least`.
  /// Returns the change as a share of the count.
  double steer(double radius, std::size_t least);
  /// Takes the pressure off until the radius is `enough`, and keeps the packing if it is the best
  /// yet. Gives up below `least`. Returns the radius reached, or an estimate after giving up.
  double release(double least, double enough);
  double keep(Packing hard);
  Rest compress(double pressure, const Patience& patience);
  void pay() { budget_.charge(relaxer_.take_work() + std::exchange(work_, 0)); }

  const Context& context_;
  const Problem& problem_;
  const Goal& goal_;
  const Sites& sites_;
  Random& random_;
  Budget& budget_;
  Relaxer relaxer_;
  Packing soft_;
  Annealed result_;
  Work work_ = 0;
  Work cooling_work_ = 0;
  Aim aim_;
  std::size_t leap_ = 1;
  double last_excess_ = 0;  ///< When last steered.
};

}  // namespace orbpack
