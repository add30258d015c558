#pragma once

#include "pack/context/context.h"
#include "pack/sizes/size_list.h"
#include "relax/relaxer.h"
#include "run/tasks.h"

namespace orbpack {

/// What every Swapper of a search is given.
struct SwapProblem {
  const SizeList& list;
  Ball roomiest;            ///< With the largest radius that one ball can have.
  std::vector<Ball> sites;  ///< All over the inside, each with the radius that the wall allows.
  double guess;             ///< Of the final radius.
  double goal;              ///< A radius that is enough.
};

/// Basin hopping for a list of balls. Most hops swap two of similar size, which keeps the
/// configuration nearly as good (Grosso, Jamali, Locatelli and Schoen, 2010, for circles). Others
/// move one to a hole.
class Swapper {
 public:
  Swapper(const SwapProblem& problem, const PackTuning& tuning);

  Configuration random_start(Random& random);
  /// Pushes the balls of a start apart, at a radius that leaves them room.
  Configuration loosened(const Configuration& start);
  /// Brings soft balls to rest at a pressure, and frees those that are stuck in another or the
  /// wall.
  Configuration pressed(Configuration soft, double pressure, Random& random);

  /// Walks on for some work. Returns a configuration that is valid and beats `best`, or an empty
  /// one.
  Configuration walk(const Configuration& best, Work work, Task& task);
  Work take_work() { return relaxer_.take_work() + std::exchange(work_, 0); }

 private:
  struct Basin {
    Configuration soft;
    Rest rest{-HUGE_VAL, -HUGE_VAL};
  };

  void begin_walk(const Configuration& best, Random& random);
  void hop(Random& random);
  void swap_similar(Centers& centers, Random& random) const;
  /// The roomiest of some sites for a ball, among the first `present` balls.
  Vec3 hole_for(std::size_t ball, const Configuration& soft, std::size_t present, int tries,
                Random& random);
  Basin settle(const Configuration& soft, double least_score);
  Rest compress(double pressure, double least_score);
  /// Takes the pressure off, and keeps the hard balls if they beat the record.
  void release(const Basin& basin);

  const SwapProblem& problem_;
  const PackTuning& tuning_;
  const SizeList& list_;
  std::size_t count_;
  Relaxer relaxer_;
  Work work_ = 0;

  double pressure_ = 0;
  double temperature_ = 0;  ///< As a share of the radius.
  int patience_ = 0;        ///< Hops without a gain that end a walk.
  int hops_left_ = 0;
  Basin here_;
  double best_score_ = -HUGE_VAL;  ///< Of this walk.
  double released_score_ = -HUGE_VAL;
  double record_ = -HUGE_VAL;
  Configuration found_;
};

}  // namespace orbpack
