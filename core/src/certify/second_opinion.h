#pragma once

#include "certify/center_tree.h"
#include "orbpack/container.h"

namespace orbpack {

/// The distance of each ball's center from the wall. Container::encloses confirms that those beyond
/// `doubt` are inside, or else their distance is negated. One that is known to exceed `ample` may
/// be given too low, though not below that.
std::vector<double> confirmed_distances(const Container& container,
                                        std::span<const CenterTree::Entry> balls, double doubt,
                                        double ample);

}  // namespace orbpack
