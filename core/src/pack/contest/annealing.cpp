#include <algorithm>

#include "pack/annealing/annealer.h"
#include "pack/contest/contender.h"
#include "pack/contest/lineup.h"
#include "pack/lattice/pose_search.h"
#include "pack/soft/moves.h"
#include "pack/soft/starts.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

// Shares of a turn: for the first heat of a race, and for the starts before a final.
constexpr double first_heat = 0.45;
constexpr double before_final = 0.7;
// Of a heat, for the search of its crystals' poses.
constexpr double posing_share = 0.15;
// From this many balls on, one start keeps all threads busy.
constexpr std::size_t shared_count = 20'000;
// Of a lead's likely count. One copy is sure to place its balls, and the other tries for more.
constexpr std::array lead_hopes{0.9994, 1.0003};

/// What a start is heated to. A crystal's core must not melt.
LogRange heat_for(Origin origin) {
  switch (origin) {
    case Origin::scattered:
      return {13, 19};
    case Origin::record:
      return {17, 28};
    case Origin::aligned:
      return {18, 40};
    case Origin::lead:
      return {20, 30};
    default:
      return {19, 25};
  }
}

class Annealing final : public Contender {
 public:
  explicit Annealing(Field& field) : field_(field), context_(field.context), goal_(field.goal) {}

  double promise() const override { return 1 / (1 + std::pow(150.0 / field_.count(), 2)); }

  Work least_work() const override {
    const Work overhead = lineup_.overhead();
    return overhead > 0 ? 2 * overhead * fewest_starts() : 800 * field_.step_work(0.1);
  }

  void take_turn(Budget& budget) override {
    field_.sites(budget);
    if (lineup_.overhead() == 0 && budget.spent())
      return anneal({Origin::scattered}, budget, false);
    const Work work = work_for_all(budget);
    if (const auto entrants = lineup_.entrants(first_heat * work); !entrants.empty()) {
      return race(entrants, first_heat, std::min<std::size_t>(entrants.size() / 5, 3), budget);
    }
    const std::size_t abreast = context_.options.time_limit && fewest_starts() > 1
                                    ? tbb::this_task_arena::max_concurrency()
                                    : fewest_starts();
    const double most_rounds = std::ceil(1.0 * context_.tasks_per_round / abreast);
    const auto starts = lineup_.starts(work, field_.count(), abreast, most_rounds);
    // The best start has often been given too many balls, and a final sets that right.
    const bool has_final = goal_.seeks_count() && work > 2.5 * least_work();
    race(starts, has_final ? before_final : 1, has_final ? 1 : 0, budget);
  }

 private:
  std::size_t fewest_starts() const { return field_.count() < shared_count ? 2 : 1; }

  /// The start counts for more than the length of its cooling. So in each later heat only the
  /// leaders are warmed and cooled again, two copies of each.
  void race(const std::vector<Origin>& starts, double share, std::size_t later_heats,
            Budget& budget) {
    Budget first = budget.part(share);
    anneal(starts, first);
    for (std::size_t left = later_heats; left > 0 && !budget.spent(); --left) {
      Budget heat = budget.part(1.0 / left);
      anneal(std::vector(left > 1 ? 4 : fewest_starts(), Origin::lead), heat);
    }
  }

  /// Starts that are only relaxed are not `judged`.
  void anneal(const std::vector<Origin>& starts, Budget& budget, bool judged = true) {
    Sites& sites = *field_.sampled;
    const auto record = context_.record(goal_);
    if (record && !goal_.seeks_count()) sites.outgrow(record->packing.radius);
    const std::vector<Centers> given = centers_for(starts, budget);
    const Work reserve = (lineup_.overhead() > 0 ? lineup_.overhead() : least_work()) / 2;
    const auto run = [&](Task& task, Budget& own) {
      const Origin origin = record ? starts[task.number] : Origin::scattered;
      Packing start = make(origin, given[task.number], record.get(), task);
      return Annealer(context_, goal_, sites, task.random, own)
          .run(std::move(start), aim_, heat_for(starts[task.number]).draw(task.random), reserve);
    };
    auto found =
        share_among_tasks(starts.size(), context_.random, budget, context_.problem.stop, run);

    const Annealed& leader = *std::ranges::max_element(found, {}, &Annealed::fullness);
    aim_ = leader.aim;
    has_cooled_ = judged;
    if (aim_.tested) field_.glimpsed = std::max(field_.glimpsed, leader.fullness);
    const double best = std::max(leader.fullness, context_.fullness(goal_));
    std::vector<double> standings;
    for (Annealed& one : found) {
      if (judged) standings.push_back(best > 0 ? one.fullness / best : 0);
      if (!one.hard.centers.empty()) context_.records.offer(std::move(one.hard));
    }
    lineup_.score(starts, standings,
                  std::ranges::min_element(found, {}, &Annealed::overhead)->overhead);

    std::ranges::stable_sort(found, std::greater{}, &Annealed::fullness);
    field_.leads.clear();
    for (Annealed& one : found) {
      if (one.fullness > (1 - Lineup::within_reach) * context_.fullness(goal_)) {
        field_.leads.push_back(std::move(one.soft));
      }
    }
  }

  /// The centers of those starts that a task cannot make by itself.
  std::vector<Centers> centers_for(const std::vector<Origin>& starts, Budget& budget) {
    const double cuts = std::ranges::count_if(starts, needs_a_cut);
    const Work posing = posing_share * work_for_all(budget) / std::max(cuts, 1.0);
    std::vector<Centers> given(starts.size());
    for (std::size_t k = 0; k < starts.size(); ++k) {
      if (needs_a_cut(starts[k])) {
        given[k] = best_crystal(starts[k], posing, budget);
        if (starts[k] == Origin::posed) lineup_.set_has_crystal(!given[k].empty());
      } else if (starts[k] == Origin::lead && k / 2 < field_.leads.size()) {
        given[k] = field_.leads[k / 2].centers;
      }
    }
    return given;
  }

  /// The nodes of the best pose that a short search finds, if they come near the record.
  Centers best_crystal(Origin origin, Work work, Budget& budget) {
    const Problem& problem = context_.problem;
    double radius = context_.likely_radius(goal_);
    if (cutting_work(problem, radius) > work || budget.spent()) return {};
    Budget part = budget.part(work / work_for_all(budget));
    const auto best_cut = [&](Budget& own) {
      return origin == Origin::layered
                 ? search_poses(context_, Poses::aligned, radius, any_count, own)
                 : search_all_poses(context_, radius, any_count, own);
    };
    if (!goal_.seeks_count() && !has_cooled_) {
      // Relaxed balls are smaller than the crystal's will be, which lacks a few at the wall.
      Budget glance = part.part(0.2);
      const double excess = best_cut(glance).count / (0.975 * goal_.count);
      if (excess > 1.04)
        radius = problem.radius_of_pitch(std::cbrt(excess) * problem.pitch(radius));
    }
    const Cut cut = best_cut(part);
    if (cut.count < 0.85 * field_.count() || cut.count > 1.1 * field_.count()) return {};
    return nodes_of(problem, cut, radius);
  }

  /// Until a cooling has shown it: relaxed balls gain a few percent, and a cut a part of what its
  /// skin wastes.
  double cooled_count() const {
    if (aim_.tested) return std::max<double>(field_.count(), aim_.count);
    const auto record = context_.record(goal_);
    const double waste =
        record && record->lattice ? 1 - context_.density(goal_) / closest_density : 0;
    return std::max(field_.count() * (1 + waste / 7), 1.035 * aim_.count);
  }

  Packing make(Origin origin, const Centers& given, const Record* record, Task& task) const {
    const Sites& sites = *field_.sampled;
    if (origin == Origin::scattered && goal_.seeks_count() && record == nullptr) {
      return {goal_.radius, sites.saturate(goal_.count, task.random, task.work)};
    }
    const double hope = origin == Origin::lead ? lead_hopes[task.number % 2] : 1.0015;
    const auto count = std::min(static_cast<std::size_t>(hope * cooled_count()) + 1, goal_.count);
    const double radius = record != nullptr ? record->packing.radius : sites.radius();
    Packing start{radius, given};
    if (origin == Origin::scattered || origin == Origin::aligned) {
      const Start kind = origin == Origin::aligned ? Start::aligned : Start::scattered;
      start = make_start(context_, sites, kind, count, radius, task.random, task.work);
    } else if (origin == Origin::record || given.empty()) {
      start = record->packing;
    }
    recount(context_.problem, sites, start, count, task.random, task.work);
    return start;
  }

  Field& field_;
  Context& context_;
  const Goal& goal_;
  Lineup lineup_;
  Aim aim_;
  bool has_cooled_ = false;
};

}  // namespace

std::unique_ptr<Contender> make_annealing(Field& field) {
  return std::make_unique<Annealing>(field);
}

}  // namespace orbpack
