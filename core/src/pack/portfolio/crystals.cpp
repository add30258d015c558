#include <algorithm>

#include "pack/context/outer_search.h"
#include "pack/crystal/columns.h"
#include "pack/crystal/infill.h"
#include "pack/lattice/pose_search.h"
#include "pack/portfolio/portfolio.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

class Crystals final : public Heuristic {
 public:
  using Heuristic::Heuristic;

  double prior() const override {
    const auto record = context_.record(goal_);
    const bool wins = record && record->lattice && board_.count() > tuning_.skin_count;
    const double claim = wins ? tuning_.winning_crystal_prior : tuning_.crystal_prior;
    // Insertions rework the wall alone and cooling moves every ball, so in a thick container a lead
    // widens with the count.
    const bool ahead = goal_.seeks_count() && record && record == last_won_ &&
                       board_.estimated_fullness < context_.fullness(goal_) &&
                       context_.density(goal_) > tuning_.thick_density;
    return ahead ? std::clamp(std::pow(board_.count() / tuning_.crystal_count, 3), claim, 10.0)
                 : claim;
  }

  Work least_work() const override {
    const Work cut = cutting_work(context_.problem, context_.likely_radius(goal_));
    return (goal_.seeks_count() ? 4 : 16) * cut;
  }

  void run(Budget& budget) override {
    const Work allowed = tuning_.crystal_posing *
                         std::min(board_.work, 10 * normal_work(board_.count(), context_.problem));
    if (posing_ == 0) try_columns(budget);
    const Cut found = cut_within(allowed, budget);
    if (const auto record = context_.record(goal_); record && record->lattice) {
      last_won_ = record;
      won_by_cut_ = record->packing.centers.size();
    }
    if (budget.spent()) return;
    if (goal_.seeks_count() && context_.records.most()) {
      fill_in(found, budget);
    } else if (!goal_.seeks_count() && larger_may_win()) {
      fill_in_larger(budget);
    } else if (posing_ >= allowed) {
      cut(budget);
    }
  }

 private:
  void try_columns(Budget& budget) {
    const Problem& problem = context_.problem;
    Work work = 0;
    const auto count_at = [&](double radius) {
      Centers centers = wound_columns(problem, radius, work);
      const std::size_t count = centers.size();
      const double allowed = problem.radius_allowed(centers, radius);
      if (count > 0) context_.records.offer({allowed, std::move(centers)});
      return count;
    };
    double low = context_.likely_radius(goal_);
    if (count_at(low) >= goal_.count && !goal_.seeks_count()) {
      double high = context_.largest_radius();
      for (int step = 0; step < 14; ++step) {
        const double middle = (low + high) / 2;
        (count_at(middle) >= goal_.count ? low : high) = middle;
      }
    }
    budget.charge(work);
  }

  /// Goes on with the poses, until all runs together have had the work that is allowed for them.
  Cut cut_within(Work allowed, Budget& budget) {
    const auto record = context_.record(goal_);
    if (record && posing_ >= allowed) return {};
    const Work wanted = (!record || record->lattice ? 1 : 0.5) * work_for_all(budget);
    const Work granted = std::min(wanted, std::max(allowed - posing_, posing_));
    Budget part = budget.part(granted > 0 ? granted / work_for_all(budget) : 0);
    Cut found = cut(part);
    posing_ += part.work_done();
    return found;
  }

  /// Returns the best cut, if the count is sought.
  Cut cut(Budget& budget) {
    if (goal_.seeks_count()) return search_all_poses(context_, goal_.radius, goal_.count, budget);
    for (const Poses poses : {Poses::aligned, Poses::random}) {
      Budget part = budget.part(poses == Poses::aligned ? aligned_share(context_) : 1);
      const double guess = cut_radius_ > 0 ? cut_radius_ : context_.crystal_radius(goal_.count);
      cut_radius_ =
          std::max(cut_radius_, lattice_radius(context_, poses, goal_.count, guess, part));
    }
    return {};
  }

  /// Fills the record's holes, or those of a cut that is better than the one it came of: what a cut
  /// is ahead by stays nearly whole, and the earlier runs are short beside this one.
  void fill_in(const Cut& found, Budget& budget) {
    const auto record = context_.records.most();
    const bool ours = record == last_won_;
    if (ours && found.count > won_by_cut_ + last_gain_ / 8) {
      infill_.start_over();
      infill_.run({goal_.radius, nodes_of(context_.problem, found, goal_.radius)}, goal_.count,
                  budget);
      if (context_.records.most() != record) won_by_cut_ = found.count;
    } else {
      infill_.run(record->packing, goal_.count, budget);
    }
    last_gain_ = board_.count() - record->packing.centers.size();
    if (ours) last_won_ = context_.records.most();
  }

  /// A reworked skin gains up to a fifth of a radius at the wall.
  double skin_gain() const { return 0.2 / std::cbrt(goal_.count); }

  bool larger_may_win() const {
    return goal_.count > tuning_.skin_count &&
           cut_radius_ * (1 + skin_gain()) > context_.likely_radius(goal_);
  }

  /// Cuts crystals of too few but larger balls, and fills their holes.
  void fill_in_larger(Budget& budget) {
    const double guess = std::max(cut_radius_ * (1 + skin_gain() / 4),
                                  context_.likely_radius(goal_) * (1 + skin_gain() / 16));
    search_radius(context_, goal_.count, guess, 2, budget, [&](double radius, Budget& trial) {
      Budget part = trial.part(0.15);
      const Cut best = search_all_poses(context_, radius, any_count, part);
      if (trial.stopped()) return best.count;
      return Infill(context_).run({radius, nodes_of(context_.problem, best, radius)}, any_count,
                                  trial);
    });
  }

  Infill infill_{context_};
  Work posing_ = 0;
  std::shared_ptr<const Record> last_won_;  ///< The last record that came of a cut.
  std::size_t won_by_cut_ = 0;              ///< The count of that cut.
  std::size_t last_gain_ = 0;               ///< In balls, of the last run's holes.
  double cut_radius_ = 0;  ///< The largest at which a plain cut has held the count.
};

}  // namespace

std::unique_ptr<Heuristic> make_crystals(Blackboard& board) {
  return std::make_unique<Crystals>(board);
}

}  // namespace orbpack
