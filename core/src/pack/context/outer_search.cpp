#include "pack/context/outer_search.h"

#include <algorithm>
#include <set>

namespace orbpack {

double search_radius(const Context& context, std::size_t count, double guess, int trials,
                     Budget& budget, const CountSolver& solver) {
  const Problem& problem = context.problem;
  // Counts vary by chance, so each trial aims a little above the one that is wanted.
  const double aim = count + 0.1 * std::sqrt(count);
  double fits = 0;  // As pitches, which are positive whatever the gap is.
  double fails = problem.pitch(context.largest_radius());
  const double vanishing = problem.pitch(0);  // Where the balls are points.
  double pitch = std::clamp(problem.pitch(guess), std::min(1.01 * vanishing, fails), fails);
  double spare = 3;  // Balls.
  for (int trial = 0; (trial < trials && !budget.spent()) || (fits == 0 && !budget.stopped());
       ++trial) {
    Budget part = budget.part(1.0 / std::max(1, trials - trial));
    const std::size_t placed = solver(problem.radius_of_pitch(pitch), part);
    (placed >= count ? fits : fails) = pitch;
    if (fits == fails) break;
    pitch *= std::cbrt(std::max(placed / aim, 0.5));
    // An estimate at the bracket's end, or beyond it, would teach nothing.
    const double edge = (fails - fits) / 10;
    if (fits > 0 && pitch >= fails - edge) pitch = (fits + fails) / 2;
    if (pitch <= fits + (trial + 1 < trials ? std::min(edge, pitch / count) : 0)) {
      // Between flat faces one count holds over a range of radii, so these steps grow.
      pitch = std::min((fits + fails) / 2, fits * std::cbrt(1 + spare / count));
      spare *= 3;
    }
    if (fits == 0) {
      if (fails - vanishing < 1e-3 * vanishing) break;
      pitch =
          std::max(std::min(pitch, fails * (1 - 0.002 * trial)), std::lerp(vanishing, fails, 0.1));
    }
  }
  return problem.radius_of_pitch(fits);
}

void search_count(const Context& context, double radius, std::size_t guess, Budget& budget,
                  const RadiusSolver& solver) {
  constexpr double first_share = 1.0 / 64;  // Of the budget. It grows as a count resists.
  constexpr double largest_share = 1.0 / 8;
  const Problem& problem = context.problem;
  const auto placed = [&] {
    const auto record = context.records.most();
    return record ? record->packing.centers.size() : 0;
  };
  const std::size_t enough = context.options.count.value_or(any_count);
  std::set<std::size_t> failed;
  double share = first_share;
  std::size_t count = guess;
  while (!budget.spent() || (placed() == 0 && !failed.contains(1) && !budget.stopped())) {
    // Stay below the counts that have failed, until the one just above the record is among them.
    const auto ceiling = failed.upper_bound(placed());
    if (ceiling != failed.end() && count >= *ceiling) count = (placed() + *ceiling) / 2;
    count = std::min(std::max(count, placed() + 1), enough);
    share = failed.contains(count) ? std::min(2 * share, largest_share) : first_share;
    Budget part = budget.slice(share);
    const double reached = solver(count, part);
    if (!problem.reaches(reached, radius)) failed.insert(count);
    const double growth =
        std::pow(std::max(0.0, problem.pitch(reached) / problem.pitch(radius)), 3);
    count = static_cast<std::size_t>(count * std::clamp(growth, 0.5, 2.0));
    // Balls about as large as the container allows tell nothing of how many more would fit.
    if (reached > 0.99 * context.largest_radius() && problem.reaches(reached, radius)) {
      count += count / 4;
    }
  }
}

}  // namespace orbpack
