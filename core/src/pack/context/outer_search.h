#pragma once

#include <functional>

#include "pack/context/context.h"

namespace orbpack {

// Each method solves one of the two problems. These searches let it answer the other.

/// Returns how many balls of a radius it placed.
using CountSolver = std::function<std::size_t(double radius, Budget&)>;
/// Returns the radius that it reached for a count. It may be asked for one count repeatedly.
using RadiusSolver = std::function<double(std::size_t count, Budget&)>;

/// Seeks the largest radius at which `solver` places `count` balls, in about `trials` calls and
/// starting at `guess`. It goes on beyond the budget until one call has succeeded.
double search_radius(const Context& context, std::size_t count, double guess, int trials,
                     Budget& budget, const CountSolver& solver);

/// Seeks the largest count for which `solver` reaches `radius`, starting at `guess`, and above the
/// count that the records hold. It goes on beyond the budget until they hold one, if any fits.
void search_count(const Context& context, double radius, std::size_t guess, Budget& budget,
                  const RadiusSolver& solver);

}  // namespace orbpack
