#include "pack/methods.h"

#include "pack/chebyshev/chebyshev_method.h"
#include "pack/crystal/infill.h"
#include "pack/crystal/inflate.h"
#include "pack/effort.h"
#include "pack/hopping/basin_hopping.h"
#include "pack/lattice/pose_search.h"
#include "pack/outer_search.h"

namespace orbpack {
namespace {

constexpr int lattice_trials = 16;
constexpr int infill_trials = 3;
// Up to this many balls are searched as a whole. More are a crystal with a reworked skin.
constexpr std::size_t most_hopped = 1500;
// More than this cannot all come to rest while a user waits.
constexpr std::size_t most_inflated = 30'000;

/// The default solver begins with the lattice method, on the same work that it gets on its own.
/// That is why the default is never the worse of the two. Under a time limit it gets no more than
/// at the normal effort, and little where a lattice seldom wins.
Budget lattice_budget(const Context& context, Poses poses, double count, Budget& budget) {
  double share = poses == Poses::random ? 0.15 : context.landmarks.flats.empty() ? 0.02 : 0.08;
  if (budget.timed() && count <= most_hopped) share /= 4;
  return budget.part(share, share * normal_work(count, context.problem));
}

/// Calls `pass` with the lattice method's own budget. A time limit is spent in passes of growing
/// length, so that a good answer is there early.
template <class Pass>
void lattice_method(const Context& context, double count, Budget& budget, const Pass& pass) {
  Budget first = lattice_budget(context, Poses::random, count, budget);
  pass(first);
  for (Work work = second; budget.timed() && !budget.spent(); work *= 2) {
    Budget next = budget.part(1, work);
    pass(next);
  }
}

double lattice_radius(Context& context, Poses poses, std::size_t count, double guess,
                      Budget& budget) {
  return search_radius(
      context, count, guess, lattice_trials, budget, [&](double radius, Budget& trial) {
        return search_poses(context, poses, radius, count + count / 8 + 1, trial).count;
      });
}

/// The better of the paper's lattice search and one over aligned poses.
Packing best_crystal(Context& context, double radius, std::size_t enough, Budget& budget) {
  Cut best;
  for (const Poses poses : {Poses::random, Poses::aligned}) {
    Budget part = lattice_budget(context, poses, context.problem.estimate_count(radius), budget);
    Cut cut = search_poses(context, poses, radius, enough, part);
    if (cut.count >= best.count) best = std::move(cut);
  }
  if (budget.stopped()) return {};
  return {radius, nodes_of(context.problem, best, radius)};
}

/// For more balls than can be hopped, from the radius that the best lattice allows.
void rework_crystal(Context& context, std::size_t count, double radius, Budget& budget) {
  // The skin gains about a tenth of a radius at the wall.
  const double hope = radius * (1 + 0.1 / std::cbrt(count));
  Budget filling = budget.part(count <= most_inflated ? 0.85 : 1);
  search_radius(context, count, hope, infill_trials, filling,
                [&](double trial_radius, Budget& trial) {
                  return infill(context, best_crystal(context, trial_radius, any_count, trial),
                                any_count, trial);
                });
  if (const auto best = context.records.largest(); best && count <= most_inflated) {
    inflate(context, best->packing, budget);
  }
}

void hop_for_count(Context& context, double radius, Packing best, Budget& budget) {
  std::unique_ptr<BasinHopping> search;
  std::size_t searched = 0;
  const std::size_t guess = best.centers.size() * 1.03 + 1;
  search_count(context, radius, guess, budget, [&](std::size_t count, Budget& part) {
    if (std::exchange(searched, count) != count) {
      search = std::make_unique<BasinHopping>(context, count, part, radius);
      if (!best.centers.empty()) search->suggest(best);
    }
    best = search->run(part, radius);
    return best.radius;
  });
}

}  // namespace

void find_largest_radius(Context& context, std::size_t count, double enough, Budget& budget) {
  const double guess = context.problem.radius_at_density(count, 0.65);
  if (context.options.method == Method::chebyshev) {
    chebyshev_method(context, count, budget);
    return;
  }
  if (context.options.method == Method::lattice) {
    return lattice_method(context, count, budget, [&](Budget& part) {
      lattice_radius(context, Poses::random, count, guess, part);
    });
  }

  const auto given = context.records.largest();
  const auto hop = [&] {
    BasinHopping search(context, count, budget);
    if (const auto best = given ? given : context.records.largest()) search.suggest(best->packing);
    search.run(budget, enough);
  };
  if (count <= most_inflated && context.problem.dwarfs(count, context.largest_radius()))
    return hop();

  // In a long tube or a wide plate, the first radius to try is the largest that fits at all.
  const bool room_to_spare = guess >= context.largest_radius();
  double radius = 0;
  for (const Poses poses : {Poses::random, Poses::aligned}) {
    Budget part = lattice_budget(context, poses, count, budget);
    const double first = radius > 0 && !room_to_spare ? radius : guess;
    radius = std::max(radius, lattice_radius(context, poses, count, first, part));
  }
  if (budget.expired() && context.records.largest()) return;
  if (count <= most_hopped) {
    hop();
  } else if (radius > 0) {
    rework_crystal(context, count, radius, budget);
  }
}

void find_most_balls(Context& context, double radius, std::size_t enough, Budget& budget) {
  if (context.options.method == Method::chebyshev) {
    const auto guess = static_cast<std::size_t>(context.problem.count_at_density(radius, 0.45));
    return search_count(context, radius, guess, budget, [&](std::size_t count, Budget& part) {
      return chebyshev_method(context, count, part);
    });
  }
  if (context.options.method == Method::lattice) {
    return lattice_method(
        context, context.problem.estimate_count(radius), budget,
        [&](Budget& part) { search_poses(context, Poses::random, radius, enough, part); });
  }

  best_crystal(context, radius, enough, budget);
  const auto record = context.records.most();  // The crystal, or a better start that was given.
  if (budget.stopped() || (budget.spent() && record)) return;
  if (record && record->packing.centers.size() > most_hopped) {
    infill(context, record->packing, enough, budget);
  } else {
    hop_for_count(context, radius, record ? record->packing : Packing{}, budget);
  }
}

}  // namespace orbpack
