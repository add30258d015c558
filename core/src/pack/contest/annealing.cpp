#include <algorithm>

#include "pack/annealing/annealer.h"
#include "pack/contest/contender.h"
#include "pack/lattice/pose_search.h"
#include "pack/soft/moves.h"
#include "pack/soft/starts.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

enum class Origin { posed, record, scattered, aligned, lead };

struct Kind {
  Origin origin;
  Coldness hottest;  ///< A start is heated to between these. A crystal's core must not melt.
  Coldness mildest;
  double standing = HUGE_VAL;  ///< Its last fullness over the best of that turn.
};

// A longer cooling is better than two short ones, up to about this much for each ball.
constexpr Work long_cooling = 1 * millisecond;
// In a race of poses, each ball is cooled this long, and the race takes that share of the turn.
constexpr Work short_cooling = 0.3 * millisecond;
constexpr double racing_share = 0.55;
constexpr double most_poses = 32;
// From this many balls on, one start keeps all threads busy.
constexpr std::size_t shared_count = 5000;
constexpr double posing_share = 0.06;
// Hops raise the density of a cooled packing by up to about this share.
constexpr double within_reach = 0.006;

class Annealing final : public Contender {
 public:
  explicit Annealing(Field& field) : field_(field), context_(field.context), goal_(field.goal) {}

  double promise() const override { return 1 / (1 + std::pow(150.0 / field_.count(), 2)); }

  Work least_work() const override {
    return overhead_ > 0 ? 2 * overhead_ * fewest_starts() : 800 * field_.step_work(0.1);
  }

  void take_turn(Budget& budget) override {
    field_.sites(budget);
    if (overhead_ == 0 && budget.spent()) return anneal({&first_kind_}, budget);
    if (const std::size_t poses = poses_to_race(work_for_all(budget) * racing_share); poses > 0) {
      Budget race = budget.part(racing_share);
      anneal(std::vector(poses, &kind_of(Origin::posed)), race);
      return anneal(std::vector(fewest_starts(), &finalist_), budget);
    }
    // The winner of the last turn goes first, then those that are untried, then the runners-up.
    std::ranges::stable_sort(kinds_, std::greater{}, [](const Kind& kind) {
      return std::pair(kind.standing == 1, kind.standing);
    });
    std::vector<Kind*> starts(starts_for(work_for_all(budget)));
    for (std::size_t k = 0; k < starts.size(); ++k) starts[k] = &kinds_[k % kinds_.size()];
    anneal(starts, budget);
  }

 private:
  Kind& kind_of(Origin origin) { return *std::ranges::find(kinds_, origin, &Kind::origin); }

  /// A cut's count says little of what cooling makes of it. So once crystals have beaten the other
  /// starts, several poses get a short cooling each, and the winner a long one.
  std::size_t poses_to_race(Work work) {
    const double rival =
        std::max(kind_of(Origin::scattered).standing, kind_of(Origin::aligned).standing);
    if (!has_crystal_ || rival > (1 - within_reach) * kind_of(Origin::posed).standing) return 0;
    const double poses = work / std::max(4 * overhead_, short_cooling * field_.count());
    return poses < 4 ? 0 : 2 * static_cast<std::size_t>(std::min(poses, most_poses) / 2);
  }

  void anneal(const std::vector<Kind*>& starts, Budget& budget) {
    Sites& sites = *field_.sampled;
    const auto record = context_.record(goal_);
    if (record && !goal_.seeks_count()) sites.outgrow(record->packing.radius);
    const auto posed = std::ranges::count(starts, Origin::posed, &Kind::origin);
    const double posing = posing_share * work_for_all(budget) / std::max<double>(posed, 1);
    std::vector<Centers> given(starts.size());
    for (std::size_t k = 0; k < starts.size(); ++k) {
      if (starts[k]->origin == Origin::posed) {
        given[k] = best_crystal(posing, budget);
        has_crystal_ = !given[k].empty();
      } else if (starts[k]->origin == Origin::lead && k < field_.leads.size()) {
        given[k] = field_.leads[k].centers;
      }
    }

    const Work reserve = overhead_ > 0 ? overhead_ / 2 : least_work() / 2;
    const auto run = [&](Task& task, Budget& own) {
      const Kind& kind = *starts[task.number];
      const Origin origin = record ? kind.origin : Origin::scattered;
      Packing start = make(origin, given[task.number], record.get(), task);
      return Annealer(context_, goal_, sites, task.random, own)
          .run(std::move(start), aim_, task.random.log_uniform(kind.hottest, kind.mildest),
               reserve);
    };
    auto found =
        share_among_tasks(starts.size(), context_.random, budget, context_.problem.stop, run);

    const Annealed& leader = *std::ranges::max_element(found, {}, &Annealed::fullness);
    const double best = leader.fullness;
    aim_ = leader.aim;
    overhead_ = HUGE_VAL;
    for (std::size_t k = 0; k < starts.size(); ++k) {
      starts[k]->standing = best > 0 ? found[k].fullness / best : 0;
      overhead_ = std::min(overhead_, found[k].overhead);
      if (!found[k].hard.centers.empty()) context_.records.offer(std::move(found[k].hard));
    }
    std::ranges::stable_sort(found, std::greater{}, &Annealed::fullness);
    field_.leads.clear();
    for (Annealed& one : found) {
      if (one.fullness > (1 - within_reach) * context_.fullness(goal_)) {
        field_.leads.push_back(std::move(one.soft));
      }
    }
  }

  std::size_t fewest_starts() const { return field_.count() < shared_count ? 2 : 1; }

  std::size_t starts_for(Work work) const {
    const bool untried = std::ranges::count(kinds_, HUGE_VAL, &Kind::standing) > 0;
    const Work each = std::max(4 * overhead_, untried ? 0 : long_cooling * field_.count());
    const double fewest = context_.options.time_limit && fewest_starts() > 1
                              ? tbb::this_task_arena::max_concurrency()
                              : fewest_starts();
    const double rounds = std::floor(work / std::max(each, least_work()) / fewest);
    return static_cast<std::size_t>(
        fewest * std::clamp(rounds, 1.0, std::ceil(context_.tasks_per_round / fewest)));
  }

  /// The nodes of the best pose that a short search finds, if they come near the record.
  Centers best_crystal(Work work, Budget& budget) {
    const double radius = context_.likely_radius(goal_);
    if (cutting_work(context_.problem, radius) > work || budget.spent()) return {};
    Budget part = budget.part(work / work_for_all(budget));
    const Cut cut = search_all_poses(context_, radius, any_count, part);
    if (cut.count < 0.85 * field_.count() || cut.count > 1.1 * field_.count()) return {};
    return nodes_of(context_.problem, cut, radius);
  }

  Packing make(Origin origin, const Centers& given, const Record* record, Task& task) const {
    const Sites& sites = *field_.sampled;
    if (origin == Origin::scattered && goal_.seeks_count() && record == nullptr) {
      return {goal_.radius, sites.saturate(goal_.count, task.random, task.work)};
    }
    // Cooling gains a few percent on relaxed balls, and a longer one a little on the last.
    const double hope =
        1.0015 * std::max<double>(field_.count(), aim_.count * (aim_.tested ? 1 : 1.035));
    const std::size_t count = std::min(static_cast<std::size_t>(hope) + 1, goal_.count);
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
  std::array<Kind, 4> kinds_{{{Origin::posed, 19, 25},
                              {Origin::record, 17, 28},
                              {Origin::scattered, 13, 19},
                              {Origin::aligned, 18, 40}}};
  Kind first_kind_{Origin::scattered, 19, 25};  ///< It is only relaxed, so it has no standing.
  Kind finalist_{Origin::lead, 17, 28};
  bool has_crystal_ = false;
  Aim aim_;
  Work overhead_ = 0;  ///< Of one start, in the last turn.
};

}  // namespace

std::unique_ptr<Contender> make_annealing(Field& field) {
  return std::make_unique<Annealing>(field);
}

}  // namespace orbpack
