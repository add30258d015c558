#pragma once

#include <optional>

#include "pack/soft/sites.h"

namespace orbpack {

/// What the heuristics of one portfolio share.
struct Blackboard {
  Context& context;
  Goal goal;
  Work work;  ///< What the whole portfolio may spend.

  /// They are sampled when first needed, since a million balls never need them.
  Sites& sites(Budget& budget) {
    if (!sampled) sampled.emplace(context, goal, budget);
    return *sampled;
  }

  /// The record's count, or a guess.
  std::size_t count() const {
    const auto record = context.record(goal);
    return record ? record->packing.centers.size() : context.likely_count(goal);
  }

  /// About the work of one step of the relaxer, if that share of the balls asks the wall.
  Work step_work(double asking) const {
    const Traits& traits = context.problem.traits;
    const bool has_kernel = traits.analytic && traits.convex;
    return count() * (20 + traits.query_cost * (has_kernel ? 1.0 / 16 : asking));
  }

  std::optional<Sites> sampled{};
  /// Soft packings that came near the record, the best first. A few hops may take them past it.
  std::vector<Packing> candidates{};
  /// The best that cooled balls have shown to be in reach. A count is all or nothing, so a cooling
  /// that beats the record may end with nothing to offer.
  double estimated_fullness = 0;
};

/// A way to improve the record, which can be taken up again.
class Heuristic {
 public:
  explicit Heuristic(Blackboard& board) : board_(board) {}
  virtual ~Heuristic() = default;

  /// Its claim on the budget before it has shown anything. 1 is a full one.
  virtual double prior() const = 0;
  /// A shorter run would deliver nothing.
  virtual Work least_work() const = 0;
  /// Offers what it finds to the records.
  virtual void run(Budget& budget) = 0;

 protected:
  Blackboard& board_;
  Context& context_ = board_.context;
  const Goal& goal_ = board_.goal;
  const PackTuning& tuning_ = context_.tuning;
};

/// Starts of several kinds, each cooled slowly. With no budget, one relaxed random start.
std::unique_ptr<Heuristic> make_annealing(Blackboard& board);
/// Cuts of crystals, and balls pushed into the holes of the record.
std::unique_ptr<Heuristic> make_crystals(Blackboard& board);
std::unique_ptr<Heuristic> make_hopping(Blackboard& board);

/// The default solver, for either goal and any count. It relaxes one random start, so that there is
/// a good answer at once, and then shares rounds of growing length among its heuristics. Those that
/// raise the record get more of the next round. Returns whether it ended early at a bound.
bool run_portfolio(Context& context, const Goal& goal, Budget& budget);

}  // namespace orbpack
