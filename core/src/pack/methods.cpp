#include "pack/methods.h"

#include "pack/chebyshev/chebyshev_method.h"
#include "pack/context/outer_search.h"
#include "pack/lattice/pose_search.h"
#include "pack/portfolio/portfolio.h"

namespace orbpack {
namespace {

void seek_by_chebyshev(Context& context, const Goal& goal, Budget& budget) {
  const auto solve = [&](std::size_t count, Budget& part) {
    return chebyshev_method(context, count, part);
  };
  if (!goal.seeks_count()) {
    solve(goal.count, budget);
    return;
  }
  const auto guess = static_cast<std::size_t>(context.problem.count_at_density(goal.radius, 0.45));
  search_count(context, goal.radius, guess, budget, solve);
}

/// Poses soon stop gaining, so an effort is a small share of the default solver's. A time limit is
/// spent in passes of growing length, so that a good answer is there early.
void seek_by_lattice(Context& context, const Goal& goal, Budget& budget) {
  const double share = context.tuning.lattice_effort;
  const auto pass = [&](Budget part) {
    if (goal.seeks_count()) {
      search_poses(context, Poses::random, goal.radius, goal.count, part);
    } else {
      lattice_radius(context, Poses::random, goal.count, context.crystal_radius(goal.count), part);
    }
  };
  pass(budget.part(share, share * normal_work(context.likely_count(goal), context.problem)));
  for (Work work = second; budget.timed() && !budget.spent(); work *= 2) pass(budget.part(1, work));
}

}  // namespace

bool seek(Context& context, const Goal& goal, Budget& budget) {
  Budget search = budget.until(context.records.goal_reached());
  if (search.stopped()) return false;
  switch (context.options.method) {
    case Method::automatic:
      return run_portfolio(context, goal, search);
    case Method::chebyshev:
      context.traced("chebyshev", [&] { seek_by_chebyshev(context, goal, search); });
      break;
    case Method::lattice:
      context.traced("lattice", [&] { seek_by_lattice(context, goal, search); });
      break;
  }
  return false;
}

}  // namespace orbpack
