#pragma once

#include "pack/hopping/walker.h"

namespace orbpack {

/// The search for the largest radius for one count: walkers in parallel, who meet between rounds to
/// pool their best packings. It can be taken up again.
class BasinHopping {
 public:
  /// If a radius is `sought`, those far from it are found only roughly, which is much quicker.
  BasinHopping(Context& context, Sites& sites, std::size_t count,
               std::optional<double> sought = std::nullopt);

  /// Takes a valid packing of the count as one of its own, to refine.
  void adopt(const Packing& packing);
  /// Has the next walker in turn start from a packing, which may be soft and have another count.
  void suggest(Packing packing);

  double best_radius() const { return elites_.best_radius(); }

  /// Searches until the budget is spent or the radius `enough` is reached, and until there is a
  /// packing in any case. Offers its best to the records, and returns it.
  const Packing& run(Budget& budget, double enough = HUGE_VAL);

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

}  // namespace orbpack
