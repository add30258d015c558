#include "pack/hopping/basin_hopping.h"

#include "run/tasks.h"

namespace orbpack {

BasinHopping::BasinHopping(Context& context, Sites& sites, std::size_t count,
                           std::optional<double> sought)
    : context_(context), count_(count), sites_(sites), seeks_radius_(!sought) {
  for (std::size_t k = 0; k < context.tasks_per_round; ++k) {
    walkers_.push_back(std::make_unique<Walker>(context, sites_, count, sought));
  }
}

void BasinHopping::adopt(const Packing& packing) {
  elites_.offer({packing, context_.random.bits()});
}

void BasinHopping::suggest(Packing packing) {
  walkers_[suggestions_++ % walkers_.size()]->suggest(std::move(packing));
}

const Packing& BasinHopping::run(Budget& budget, double enough) {
  // Rounds are short at first, for counts that fit at once. Later they are long against a hop, so
  // that threads seldom wait for each other.
  const Work longest_round = count_ * (0.3 * millisecond + 20 * context_.problem.distance_work());
  round_ = std::max(round_, longest_round / 64);
  const auto reached = [&] {
    return enough < HUGE_VAL && context_.problem.reaches(elites_.best_radius(), enough);
  };
  while (elites_.empty() || !(budget.spent() || reached())) {
    auto found = run_tasks(walkers_.size(), context_.random, budget, [&](Task& task) {
      return walkers_[task.number]->run(elites_, task.random, round_, task.work);
    });
    for (std::vector<Elite>& elites : found) {
      for (Elite& elite : elites) elites_.offer(std::move(elite));
    }
    if (!elites_.empty() && context_.records.would_take(count_, elites_.best_radius())) {
      context_.records.offer(elites_.best());
      if (seeks_radius_) sites_.outgrow(elites_.best_radius());
    }
    round_ = std::min({1.2 * round_, longest_round,
                       std::max(longest_round / 64, work_for_all(budget) / walkers_.size())});
  }
  return elites_.best();
}

}  // namespace orbpack
