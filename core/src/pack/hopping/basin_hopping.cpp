#include "pack/hopping/basin_hopping.h"

#include "run/tasks.h"

namespace orbpack {

BasinHopping::BasinHopping(Context& context, std::size_t count, Budget& budget,
                           std::optional<double> sought)
    : context_(context), count_(count), sites_(context, count, budget) {
  for (std::size_t k = 0; k < context.tasks_per_round; ++k) {
    walkers_.push_back(std::make_unique<Walker>(context, sites_, count, sought));
  }
}

void BasinHopping::suggest(const Packing& packing) {
  if (packing.centers.size() == count_) elites_.offer({packing, 0});
  for (std::size_t k = 0; k < walkers_.size(); k += 2) walkers_[k]->suggest(packing);
}

const Packing& BasinHopping::run(Budget& budget, double enough) {
  // Rounds are short at first, for counts that fit at once. Later they are long against a hop, so
  // that threads seldom wait for each other.
  const Work longest_round = count_ * (0.3 * millisecond + 20 * context_.problem.distance_work());
  Work round = longest_round / 64;
  const auto reached = [&] {
    return enough < HUGE_VAL && context_.problem.reaches(elites_.best_radius(), enough);
  };
  // The first round is run even if a costly lattice search has overrun the work: it polishes that.
  for (bool first = true; elites_.empty() || !((budget.spent() && !first) || reached());
       first = false) {
    auto found = run_tasks(walkers_.size(), context_.random, budget, [&](Task& task) {
      return walkers_[task.number]->run(elites_, task.random, round, task.work);
    });
    for (std::vector<Elite>& elites : found) {
      for (Elite& elite : elites) elites_.offer(std::move(elite));
    }
    if (!elites_.empty() && context_.records.would_take(count_, elites_.best_radius())) {
      context_.records.offer(elites_.best());
    }
    round = std::min(1.2 * round, longest_round);
  }
  return elites_.best();
}

}  // namespace orbpack
