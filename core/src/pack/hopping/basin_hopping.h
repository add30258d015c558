#pragma once

#include "pack/hopping/walker.h"

namespace orbpack {

/// The search for the largest radius for one count: walkers in parallel, who meet between rounds to
/// pool their best packings. It can be taken up again.
class BasinHopping {
 public:
  /// If a radius is `sought`, those far from it are found only roughly, which is much quicker.
  BasinHopping(Context& context, std::size_t count, Budget& budget,
               std::optional<double> sought = std::nullopt);

  /// Has some of the walkers start from a packing, which may have another count.
  void suggest(const Packing& packing);

  /// Searches until the budget is spent or the radius `enough` is reached, and until there is a
  /// packing in any case. Offers its best to the records, and returns it.
  const Packing& run(Budget& budget, double enough = HUGE_VAL);

 private:
  Context& context_;
  std::size_t count_;
  Sites sites_;
  Elites elites_;
  std::vector<std::unique_ptr<Walker>> walkers_;
};

}  // namespace orbpack
