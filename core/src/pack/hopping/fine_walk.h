#pragma once

#include <optional>

#include "pack/hopping/elites.h"
#include "pack/soft/moves.h"
#include "relax/polish.h"
#include "relax/relaxer.h"

namespace orbpack {

/// Hops among the variants of an elite that differ from about the sixth digit on. Any pressure
/// merges them into one, so they are compared as hard balls. The problem must suit the barrier.
class FineWalk {
 public:
  explicit FineWalk(const Context& context) : problem_(context.problem), tuning_(context.tuning) {}

  /// Whether two radii are as close as those of variants.
  bool may_reach(double radius, double wanted) const {
    return wanted - radius < tuning_.variants_spread * problem_.pitch(wanted);
  }

  /// Makes one hop, and returns the packing if it is the best of this walk. Adds to `work`.
  std::optional<Elite> hop(const Elites& elites, Relaxer& relaxer, Random& random, Work& work) {
    if (hops_left_-- == 0 || !may_reach(best_radius_, elites.best_radius())) {
      const Elite& elite = elites.pick(random);
      here_ = may_reach(elite.packing.radius, elites.best_radius()) ? elite : elites.leader();
      best_radius_ = here_.packing.radius;
      hops_left_ = tuning_.fine_patience;
    }
    Centers centers = here_.packing.centers;
    const double pitch = problem_.pitch(here_.packing.radius);
    if (random.chance(0.3)) {
      const double reach = pitch * random.uniform(0.5, 2.25);
      shake_around_one(centers, reach, pitch * tuning_.local_shake.draw(random), random);
    } else {
      shake(centers, pitch * tuning_.wide_shake.draw(random), random);
    }
    const int steps = static_cast<int>(tuning_.quench_steps.draw(random));
    relaxer.load(centers, here_.packing.radius);
    relaxer.compress(tuning_.quench_pressure.draw(random),
                     {.tolerance = 0.01, .iterations = steps});

    const double temperature = pitch * tuning_.fine_temperature.draw(random);
    const double least = metropolis_bar(here_.packing.radius, temperature, random);
    Packing hard = polish_by_barrier(problem_, relaxer.packing(), tuning_.barrier_room.draw(random),
                                     least, work);
    if (hard.radius < least) return std::nullopt;
    here_.packing = std::move(hard);
    if (problem_.reaches(best_radius_, here_.packing.radius)) return std::nullopt;
    best_radius_ = here_.packing.radius;
    hops_left_ = tuning_.fine_patience;
    return here_;
  }

 private:
  const Problem& problem_;
  const PackTuning& tuning_;
  Elite here_{};
  double best_radius_ = 0;
  int hops_left_ = 0;
};

}  // namespace orbpack
