#pragma once

#include <optional>

#include "pack/soft/sites.h"

namespace orbpack {

/// What the contenders for one goal share.
struct Field {
  Context& context;
  Goal goal;
  Work work;  ///< What the whole contest may spend.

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

  /// The record's fullness, or more if cooled balls have shown that more is in reach.
  double outlook() const { return std::max(context.fullness(goal), glimpsed); }

  std::optional<Sites> sampled{};
  /// Soft packings that came near the record, the best first. A few hops may take them past it.
  std::vector<Packing> leads{};
  /// A count is all or nothing, so a cooling that beats the record may end with nothing to offer.
  double glimpsed = 0;
};

/// A way to improve the record, which can be taken up again.
class Contender {
 public:
  virtual ~Contender() = default;

  /// Its claim on the budget before it has shown anything, at most 1.
  virtual double promise() const = 0;
  /// A shorter turn would deliver nothing.
  virtual Work least_work() const = 0;
  /// Offers what it finds to the records.
  virtual void take_turn(Budget& budget) = 0;
};

/// Starts of several kinds, each cooled slowly. Its first turn is one relaxed random start.
std::unique_ptr<Contender> make_annealing(Field& field);
/// Cuts of crystals, and balls pushed into the holes of the record.
std::unique_ptr<Contender> make_crystals(Field& field);
std::unique_ptr<Contender> make_hopping(Field& field);

}  // namespace orbpack
