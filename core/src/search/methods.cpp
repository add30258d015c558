#include "search/methods.h"

#include "chebyshev/chebyshev_method.h"
#include "lattice/pose_search.h"
#include "search/basin_hopping.h"
#include "search/infill.h"
#include "search/outer_search.h"
#include "support/tune.h"

namespace orbpack {
namespace {

// The default solver begins with this share of the effort for the lattice method, which on its own
// gets no more. That is why the default is never the worse of the two.
constexpr double lattice_share = 0.15;
// A time limit promises no such thing, so the lattice gets less of it.
constexpr double timed_lattice_share = 0.03;
constexpr double aligned_share = 0.04;
constexpr int lattice_trials = 16;
constexpr int infill_trials = 3;
// Up to this many balls are searched as a whole. More are a crystal with a reworked skin.
#define most_hopped TUNE(MOST_HOPPED, 1500)

Budget lattice_budget(const Context& context, Budget& budget) {
  if (!budget.timed()) return budget.part(lattice_share);
  return budget.part(context.options.method == Method::lattice ? 1 : timed_lattice_share);
}

/// The better of the paper's lattice search and one over aligned poses.
Packing best_crystal(Context& context, double radius, std::size_t enough, Budget& budget) {
  Budget paper_part = lattice_budget(context, budget);
  Cut best = search_poses(context, Poses::random, radius, enough, paper_part);
  if (context.options.method == Method::lattice) return {};
  Budget aligned_part = budget.part(aligned_share);
  Cut aligned = search_poses(context, Poses::aligned, radius, enough, aligned_part);
  return {radius, nodes_of(context.problem, aligned.count > best.count ? aligned : best, radius)};
}

void hop_for_count(Context& context, double radius, Packing best, Budget& budget) {
  std::unique_ptr<BasinHopping> search;
  std::size_t searched = 0;
  const std::size_t guess = best.centers.size() * 1.03 + 1;
  search_count(context, radius, guess, budget, [&](std::size_t count, Budget& part) {
    if (std::exchange(searched, count) != count) {
      search = std::make_unique<BasinHopping>(context, count, part);
      if (!best.centers.empty()) search->suggest(best);
    }
    best = search->run(part, radius);
    if (TUNE(TRACE, 0) > 0) std::fprintf(stderr, "count %zu radius %.7f at %.2f\n", count, best.radius, budget.fraction_used());
    return best.radius;
  });
}

}  // namespace

double estimate_count(const Problem& problem, double radius) {
  return std::max(1.0, problem.count_at_density(radius, closest_density));
}

void find_largest_radius(Context& context, std::size_t count, double enough, Budget& budget) {
  const Method method = context.options.method;
  if (method == Method::chebyshev) {
    chebyshev_method(context, count, budget);
    return;
  }
  const Problem& problem = context.problem;
  const auto lattice_radius = [&](Poses poses, Budget&& part) {
    const double guess = std::max(problem.radius_at_density(count, 0.65), context.largest_radius() * 1e-3 / std::cbrt(count));
    return search_radius(context, count, guess, lattice_trials, part, [&](double radius, Budget& trial) {
      return search_poses(context, poses, radius, count + count / 8 + 1, trial).count;
    });
  };
  const auto given = context.records.largest();
  double radius = lattice_radius(Poses::random, lattice_budget(context, budget));
  if (method == Method::lattice) return;
  radius = std::max(radius, lattice_radius(Poses::aligned, budget.part(aligned_share)));

  if (count <= most_hopped) {
    BasinHopping search(context, count, budget);
    if (const auto best = given ? given : context.records.largest()) search.suggest(best->packing);
    search.run(budget, enough);
  } else if (radius > 0) {
    // The skin gains about a twentieth of a radius.
    const double guess = radius * (1 + 0.1 / std::cbrt(count));
    search_radius(context, count, guess, infill_trials, budget, [&](double trial_radius, Budget& trial) {
      return infill(context, best_crystal(context, trial_radius, -1, trial), -1, trial);
    });
  }
}

void find_most_balls(Context& context, double radius, std::size_t enough, Budget& budget) {
  if (context.options.method == Method::chebyshev) {
    const auto guess = static_cast<std::size_t>(context.problem.count_at_density(radius, 0.45));
    return search_count(context, radius, guess, budget, [&](std::size_t count, Budget& part) {
      return chebyshev_method(context, count, part);
    });
  }
  best_crystal(context, radius, enough, budget);
  if (context.options.method == Method::lattice || budget.stopped()) return;
  const auto record = context.records.most();
  const Packing best = record ? record->packing : Packing{};
  if (best.centers.size() <= most_hopped) {
    hop_for_count(context, radius, best, budget);
  } else {
    infill(context, best, enough, budget);
  }
}

}  // namespace orbpack
