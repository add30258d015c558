#include <algorithm>

#include "pack/annealing/annealer.h"
#include "pack/lattice/pose_search.h"
#include "pack/portfolio/portfolio.h"
#include "pack/portfolio/start_selector.h"
#include "pack/soft/moves.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

class Annealing final : public Heuristic {
 public:
  using Heuristic::Heuristic;

  double prior() const override {
    return 1 / (1 + std::pow(tuning_.annealing_count / board_.count(), 2));
  }

  Work least_work() const override {
    const Work overhead = selector_.overhead;
    return overhead > 0 ? 2 * overhead * fewest_starts() : 800 * board_.step_work(0.1);
  }

  void run(Budget& budget) override {
    board_.sites(budget);
    const Work work = work_for_all(budget);
    if (selector_.overhead == 0 && budget.spent()) {
      run_round({Start::random}, budget);  // It is only relaxed, which says nothing of its kind.
    } else if (const auto many = selector_.for_race(tuning_.race_opening * work); !many.empty()) {
      race(many, tuning_.race_opening, std::min<std::size_t>(many.size() / 5, 3), budget);
    } else if (goal_.seeks_count() && work > 2.5 * least_work()) {
      // The best start has often been given too many balls, and a final sets that right.
      race(few_starts(work), tuning_.before_final, 1, budget);
    } else {
      race(few_starts(work), 1, 0, budget);
    }
  }

 private:
  /// One start of very many balls keeps all threads busy.
  std::size_t fewest_starts() const { return board_.count() < 20'000 ? 2 : 1; }

  std::vector<Start> few_starts(Work work) {
    const std::size_t parallel = context_.options.time_limit && fewest_starts() > 1
                                     ? tbb::this_task_arena::max_concurrency()
                                     : fewest_starts();
    const double most_batches = std::ceil(1.0 * context_.tasks_per_round / parallel);
    return selector_.best_few(work, board_.count(), parallel, most_batches);
  }

  /// The start counts for more than the length of its cooling. So in each later round only the
  /// best candidates are warmed and cooled again, two copies of each.
  void race(const std::vector<Start>& starts, double share, std::size_t later_rounds,
            Budget& budget) {
    Budget first = budget.part(share);
    selector_.rate(starts, run_round(starts, first));
    for (std::size_t left = later_rounds; left > 0 && !budget.spent(); --left) {
      Budget round = budget.part(1.0 / left);
      run_round(std::vector(left > 1 ? 4 : fewest_starts(), Start::candidate), round);
    }
  }

  /// Returns each start's fullness over the best known.
  std::vector<double> run_round(const std::vector<Start>& starts, Budget& budget) {
    std::vector<Annealed> found = cool_all(starts, budget);
    const Annealed& leader = *std::ranges::max_element(found, {}, &Annealed::fullness);
    estimate_ = leader.estimate;
    if (estimate_.tested) {
      board_.estimated_fullness = std::max(board_.estimated_fullness, leader.fullness);
    }
    selector_.overhead = std::ranges::min_element(found, {}, &Annealed::overhead)->overhead;

    const double best = std::max(leader.fullness, context_.fullness(goal_));
    std::vector<double> qualities;
    for (std::size_t k = 0; k < found.size(); ++k) {
      Annealed& one = found[k];
      qualities.push_back(best > 0 ? one.fullness / best : 0);
      const bool gains = !one.hard.centers.empty() && context_.records.offer(std::move(one.hard));
      context_.trace.add("annealing: " + name_of(starts[k]), one.seconds, gains,
                         balls_text(one.soft.centers.size(), one.soft.radius));
    }

    std::ranges::stable_sort(found, std::greater{}, &Annealed::fullness);
    board_.candidates.clear();
    for (Annealed& one : found) {
      if (one.fullness > (1 - tuning_.within_reach) * context_.fullness(goal_)) {
        board_.candidates.push_back(std::move(one.soft));
      }
    }
    return qualities;
  }

  std::vector<Annealed> cool_all(const std::vector<Start>& starts, Budget& budget) {
    Sites& sites = *board_.sampled;
    const auto record = context_.record(goal_);
    if (record && !goal_.seeks_count()) sites.outgrow(record->packing.radius);
    const std::vector<Centers> given = centers_for(starts, budget);
    const Work reserve = (selector_.overhead > 0 ? selector_.overhead : least_work()) / 2;
    const auto cool_one = [&](Task& task, Budget& own) {
      const Start kind = starts[task.number];
      Packing start = make(record ? kind : Start::random, given[task.number], record.get(), task);
      const Cooling cooling{estimate_, first_beta(kind).draw(task.random), reserve};
      return anneal(context_, goal_, sites, std::move(start), cooling, task.random, own);
    };
    const StopFlag& stop = context_.problem.stop;
    return share_among_tasks(starts.size(), context_.random, budget, stop, cool_one);
  }

  LogRange first_beta(Start start) const {
    if (start == Start::random) return tuning_.random_beta;
    if (start == Start::record) return tuning_.record_beta;
    if (start == Start::aligned) return tuning_.aligned_beta;
    return start == Start::candidate ? tuning_.candidate_beta : tuning_.cut_beta;
  }

  /// The centers of those starts that a task cannot make by itself.
  std::vector<Centers> centers_for(const std::vector<Start>& starts, Budget& budget) {
    const auto is_cut = [](Start it) { return it == Start::best_cut || it == Start::aligned_cut; };
    const double cuts = std::ranges::count_if(starts, is_cut);
    const Work posing = tuning_.annealing_posing * work_for_all(budget) / std::max(cuts, 1.0);
    std::vector<Centers> given(starts.size());
    for (std::size_t k = 0; k < starts.size(); ++k) {
      if (is_cut(starts[k])) {
        given[k] = best_crystal(starts[k], posing, budget);
        if (starts[k] == Start::best_cut) selector_.has_crystal = !given[k].empty();
      } else if (starts[k] == Start::candidate && k / 2 < board_.candidates.size()) {
        given[k] = board_.candidates[k / 2].centers;
      }
    }
    return given;
  }

  /// The nodes of the best pose that a short search finds, if they come near the record.
  Centers best_crystal(Start start, Work work, Budget& budget) {
    const Problem& problem = context_.problem;
    double radius = context_.likely_radius(goal_);
    if (cutting_work(problem, radius) > work || budget.spent()) return {};
    Budget part = budget.part(work / work_for_all(budget));
    const auto best_cut = [&](Budget& own) {
      return start == Start::aligned_cut
                 ? search_poses(context_, Poses::aligned, radius, any_count, own)
                 : search_all_poses(context_, radius, any_count, own);
    };
    if (!goal_.seeks_count() && selector_.none_tried()) {
      // Relaxed balls are smaller than the crystal's will be, which lacks a few at the wall.
      Budget trial = part.part(0.2);
      const double excess = best_cut(trial).count / ((1 - tuning_.cut_deficit) * goal_.count);
      if (excess > 1.04)
        radius = problem.radius_of_pitch(std::cbrt(excess) * problem.pitch(radius));
    }
    const Cut cut = best_cut(part);
    if (cut.count < 0.85 * board_.count() || cut.count > 1.1 * board_.count()) return {};
    return nodes_of(problem, cut, radius);
  }

  /// Until a cooling has shown it: relaxed balls gain a few percent, and a cut a part of what its
  /// skin wastes.
  double cooled_count() const {
    if (estimate_.tested) return std::max<double>(board_.count(), estimate_.count);
    const auto record = context_.record(goal_);
    const double waste =
        record && record->lattice ? 1 - context_.density(goal_) / closest_density : 0;
    return std::max(board_.count() * (1 + waste / 7), (1 + tuning_.cooling_gain) * estimate_.count);
  }

  Packing make(Start kind, const Centers& given, const Record* record, Task& task) const {
    const Sites& sites = *board_.sampled;
    if (goal_.seeks_count() && record == nullptr) {
      return {goal_.radius, sites.saturate(goal_.count, task.random, task.work)};
    }
    const double of_copy = task.number % 2 == 0 ? -tuning_.cautious_deficit : tuning_.bold_surplus;
    const double wanted =
        (1 + (kind == Start::candidate ? of_copy : tuning_.start_surplus)) * cooled_count();
    const auto count = std::min(static_cast<std::size_t>(wanted) + 1, goal_.count);
    const double radius = record != nullptr ? record->packing.radius : sites.radius();
    Packing start{radius, given};
    if (kind == Start::random || kind == Start::aligned) {
      start = make_start(context_, sites, kind, count, radius, task.random, task.work);
    } else if (given.empty()) {
      start = record->packing;
    }
    recount(context_.problem, sites, start, count, task.random, task.work);
    return start;
  }

  StartSelector selector_{tuning_};
  CountEstimate estimate_;
};

}  // namespace

std::unique_ptr<Heuristic> make_annealing(Blackboard& board) {
  return std::make_unique<Annealing>(board);
}

}  // namespace orbpack
