#include <map>

#include "pack/context/outer_search.h"
#include "pack/hopping/walker.h"
#include "pack/portfolio/portfolio.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

/// The search for the largest radius for one count: walkers in parallel, who meet between rounds to
/// pool their best packings. It can be taken up again.
class BasinHopping {
 public:
  /// If a radius is `sought`, those far from it are found only roughly, which is much quicker.
  BasinHopping(Context& context, Sites& sites, std::size_t count, std::optional<double> sought)
      : context_(context), count_(count), sites_(sites), seeks_radius_(!sought) {
    for (std::size_t k = 0; k < context.tasks_per_round; ++k) {
      walkers_.push_back(std::make_unique<Walker>(context, sites_, count, sought));
    }
  }

  /// Takes a valid packing of the count as one of its own, to refine.
  void adopt(const Packing& packing) { elites_.offer({packing, context_.random.bits()}); }

  /// Has the next walker in turn start from a packing, which may be soft and have another count.
  void suggest(Packing packing) {
    walkers_[suggestions_++ % walkers_.size()]->suggest(std::move(packing));
  }

  double best_radius() const { return elites_.best_radius(); }

  /// Searches until the budget is spent or the radius `enough` is reached, and until there is a
  /// packing in any case. Offers its best to the records, and returns it.
  const Packing& run(Budget& budget, double enough) {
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
      for (std::size_t k = 0; k < walkers_.size(); ++k) {
        for (Elite& elite : found[k]) elites_.offer(std::move(elite));
        for (const Stage& start : walkers_[k]->take_starts())
          context_.trace.add(start.name, start.seconds, start.improved, start.outcome);
      }
      const bool gains = !elites_.empty() && context_.records.offer(elites_.best());
      if (gains && seeks_radius_) sites_.outgrow(elites_.best_radius());
      round_ = std::min({1.2 * round_, longest_round,
                         std::max(longest_round / 64, work_for_all(budget) / walkers_.size())});
    }
    return elites_.best();
  }

 private:
  Context& context_;
  std::size_t count_;
  Sites& sites_;
  bool seeks_radius_;
  Elites elites_;
  Work round_ = 0;
  std::size_t suggestions_ = 0;
  std::vector<std::unique_ptr<Walker>> walkers_;
};

class Hopping final : public Heuristic {
 public:
  using Heuristic::Heuristic;

  /// A hop changes one place and relaxes all, so its yield falls with the square of the count.
  double prior() const override {
    return 1 / (1 + std::pow(board_.count() / tuning_.hopping_count, 2));
  }

  Work least_work() const override { return 4000 * board_.step_work(0.5); }

  void run(Budget& budget) override {
    Sites& sites = board_.sites(budget);
    goal_.seeks_count() ? seek_count(sites, budget) : seek_radius(sites, budget);
  }

 private:
  void seek_radius(Sites& sites, Budget& budget) {
    BasinHopping& search = search_for(goal_.count, sites, std::nullopt);
    const auto record = context_.records.largest();
    if (record && !context_.problem.reaches(search.best_radius(), record->packing.radius)) {
      search.adopt(record->packing);
      if (board_.candidates.empty()) search.suggest(record->packing);
    }
    hand_candidates_to(search);
    search.run(budget, std::min(goal_.radius, context_.largest_radius()));
  }

  void seek_count(Sites& sites, Budget& budget) {
    // A count well above the record may fit where the next one is not found: a magic number.
    const auto guess = static_cast<std::size_t>(board_.count() * context_.random.uniform(1, 1.04));
    search_count(context_, goal_.radius, guess + 1, budget, [&](std::size_t count, Budget& part) {
      const auto record = context_.records.most();
      if (record) searches_.erase(searches_.begin(), searches_.upper_bound(board_.count()));
      const bool fresh = !searches_.contains(count);
      if (fresh && searches_.size() > 2) searches_.erase(std::prev(searches_.end()));
      BasinHopping& search = search_for(count, sites, goal_.radius);
      for (int k = 0; k < 2 && fresh && record; ++k) search.suggest(record->packing);
      if (count == board_.count() + 1) hand_candidates_to(search);
      return search.run(part, goal_.radius).radius;
    });
  }

  void hand_candidates_to(BasinHopping& search) {
    for (Packing& soft : std::exchange(board_.candidates, {})) search.suggest(std::move(soft));
  }

  BasinHopping& search_for(std::size_t count, Sites& sites, std::optional<double> sought) {
    return searches_.try_emplace(count, context_, sites, count, sought).first->second;
  }

  std::map<std::size_t, BasinHopping> searches_;  ///< By their counts.
};

}  // namespace

std::unique_ptr<Heuristic> make_hopping(Blackboard& board) {
  return std::make_unique<Hopping>(board);
}

}  // namespace orbpack
