#pragma once

#include "fill/filling.h"

namespace orbpack {

/// Spreads these balls evenly over the container. Empty if they jam.
Balls disperse(Filling& filling, const std::vector<double>& radii);

/// A bed of these balls that rests on the bottom. Empty if they jam in the container.
Balls pour(Filling& filling, const std::vector<double>& radii);

/// The fullest bed that is still random. Its radii are a beginning of the sequence, kind by kind,
/// unless some had to be given up. Looser beds are offered as the best so far on the way.
Balls jam(Filling& filling);

/// Lets valid balls sink to rest, without shaking them up.
Balls let_down(Filling& filling, Balls balls);

/// Lets each hard ball fall and roll by itself, until others or the wall hold it up. All stay
/// valid.
void roll_down(Filling& filling, Balls& balls);

/// The factor that an effort puts on all iterations of a jam.
inline double iteration_factor(Effort effort) {
  return effort == Effort::fast ? 0.4 : effort == Effort::best ? 4 : 1;
}

}  // namespace orbpack
