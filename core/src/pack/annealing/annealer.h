#pragma once

#include "pack/soft/sites.h"

namespace orbpack {

/// Inverse temperature, as pV/NkT. Hard balls freeze at 12.5, and are a glass from about 25.
using Beta = double;

/// Runs molecular dynamics of soft balls at a constant pressure, with the radius free, and cools
/// them from `first` to a standstill as the budget is spent. Unlike a hop, that improves all places
/// at once: balls settle into layers along the wall, and a crystal's skin melts while its core
/// holds.
void cool(const Context& context, Packing& soft, Beta first, Random& random, Budget& budget);

/// What is known of the count that the goal's radius allows.
struct CountEstimate {
  double count = 0;
  /// The count goes with the pitch to minus this power: 3 in the bulk, 1 in a narrow tube.
  double dimension = 3;
  bool tested = false;  ///< On cooled balls, which pack closer than those that were only relaxed.
};

struct Cooling {
  CountEstimate estimate;
  Beta first;
  Work reserve;  ///< It is kept for what follows the cooling.
};

/// What came of one start.
struct Annealed {
  Packing hard;  ///< Valid. It has no balls if the start could not beat the record.
  Packing soft;
  double fullness = 0;  ///< What the start reached, whether or not it could.
  Work overhead = 0;    ///< The work that was not cooling.
  CountEstimate estimate;
  double seconds = 0;
};

/// Takes one start to a valid packing: moves balls between regions until these are equally full,
/// cools them for as long as the budget allows, and takes the pressure off. With no budget, that is
/// one relaxation.
Annealed anneal(const Context& context, const Goal& goal, const Sites& sites, Packing start,
                const Cooling& cooling, Random& random, Budget& budget);

}  // namespace orbpack
