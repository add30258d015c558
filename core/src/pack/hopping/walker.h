#pragma once

#include "pack/hopping/fine_walk.h"
#include "pack/soft/starts.h"

namespace orbpack {

/// Basin hopping for one count, on one thread.
///
/// A walk keeps to one pressure. High pressure smooths the landscape, so walks from fresh starts
/// use it to find the right arrangement. Low pressure tells apart that arrangement's many slight
/// variants, so walks from the elites use it to find the best of them.
class Walker {
 public:
  /// If a radius is `sought`, all that matters is whether a packing reaches it.
  Walker(const Context& context, const Sites& sites, std::size_t count,
         std::optional<double> sought);

  /// The next walk starts from these centers, which may be more or fewer than the count.
  void suggest(Packing packing) { suggestion_ = std::move(packing); }

  /// Walks for about `work`, and returns the packings that may be worth keeping. Adds to `done`.
  std::vector<Elite> run(const Elites& elites, Random& random, Work work, Work& done);
  /// The starts since the last call, with what each gave before any hop.
  Stages take_starts() { return std::exchange(starts_, {}); }

 private:
  struct Basin {
    Packing soft;
    Rest rest{-HUGE_VAL, -HUGE_VAL};
  };

  void begin_walk(const Elites& elites, Random& random);
  Start begin_fresh(const Elites& elites, Random& random);
  Packing fresh_start(Start kind, Random& random);
  void hop(Random& random);
  bool wants_fine_hop(const Elites& elites) const;
  void hop_finely(const Elites& elites, Random& random);
  /// Lets the balls come to rest at the walk's pressure, unless they cannot reach `least_score`.
  Basin settle(const Packing& soft, double least_score = -HUGE_VAL);
  /// The same, for the balls that the relaxer holds.
  Basin come_to_rest(double least_score);
  /// Takes the pressure off, and keeps the packing unless it turns out to be below `least_radius`.
  void release(const Basin& basin, double least_radius);
  bool needs_last_digits(const Rest& rest, double pressure) const;
  void keep(Packing packing);
  Work work_done() { return work_ += relaxer_.take_work(); }

  const Context& context_;
  const Problem& problem_ = context_.problem;
  const PackTuning& tuning_ = context_.tuning;
  const Sites& sites_;
  std::size_t count_;
  bool suits_barrier_ = context_.survey.polyhedral && count_ <= tuning_.barrier_count;
  std::optional<double> sought_;
  Relaxer relaxer_;
  Work work_ = 0;
  std::optional<Packing> suggestion_;
  std::vector<Elite> found_;
  Stages starts_;
  double record_ = -HUGE_VAL;  ///< The largest radius that this walker knows of.

  FineWalk fine_walk_{context_};
  Work fine_credit_ = 0;  ///< Other work earns it.

  std::uint64_t family_ = 0;
  double pressure_ = 0;
  double temperature_ = 0;
  int patience_ = 0;  ///< Hops without gain that end the walk.
  int hops_left_ = 0;
  Basin here_;
  Basin best_;  ///< Of this walk.
  std::vector<double> released_scores_;
};

}  // namespace orbpack
