#include "pack/hopping/fine_walk.h"

#include "pack/soft/moves.h"
#include "relax/barrier_polish.h"

namespace orbpack {
namespace {

// Hops without gain that end a walk.
constexpr int fine_patience = 80;
// In pitches: how far variants lie apart, and the losses that a hop may accept.
constexpr double variants_spread = 2e-6;
constexpr LogRange fine_temperatures{5e-9, 5e-6};
// In pitches: a shake of all balls, and of those around one.
constexpr LogRange wide_shakes{0.02, 0.165};
constexpr LogRange local_shakes{0.05, 0.7};
// A descent to its end would take the balls back to the variant that soft ones prefer.
constexpr LogRange quenching_pressures{2e-5, 3e-3};
constexpr LogRange quenching_steps{25, 200};
constexpr LogRange rooms{4e-6, 1.2e-4};

}  // namespace

bool FineWalk::may_reach(double radius, double wanted) const {
  return wanted - radius < variants_spread * problem_.pitch(wanted);
}

std::optional<Elite> FineWalk::hop(const Elites& elites, Relaxer& relaxer, Random& random,
                                   Work& work) {
  if (hops_left_-- == 0 || !may_reach(best_radius_, elites.best_radius())) {
    const Elite& elite = elites.pick(random);
    here_ = may_reach(elite.packing.radius, elites.best_radius()) ? elite : elites.leader();
    best_radius_ = here_.packing.radius;
    hops_left_ = fine_patience;
  }
  Centers centers = here_.packing.centers;
  const double pitch = problem_.pitch(here_.packing.radius);
  if (random.chance(0.3)) {
    const double reach = pitch * random.uniform(0.5, 2.25);
    shake_around_one(centers, reach, pitch * local_shakes.draw(random), random);
  } else {
    shake(centers, pitch * wide_shakes.draw(random), random);
  }
  const int steps = static_cast<int>(quenching_steps.draw(random));
  relaxer.load(centers, here_.packing.radius);
  relaxer.compress(quenching_pressures.draw(random), {.tolerance = 0.01, .iterations = steps});

  const double temperature = pitch * fine_temperatures.draw(random);
  const double least = here_.packing.radius + temperature * std::log(1 - random.uniform());
  Packing hard = polish_by_barrier(problem_, relaxer.packing(), rooms.draw(random), least, work);
  if (hard.radius < least) return std::nullopt;
  here_.packing = std::move(hard);
  if (problem_.reaches(best_radius_, here_.packing.radius)) return std::nullopt;
  best_radius_ = here_.packing.radius;
  hops_left_ = fine_patience;
  return here_;
}

}  // namespace orbpack
