#pragma once

#include "pack/context/context.h"
#include "pack/lattice/stack_cutter.h"

namespace orbpack {

enum class Poses { random, aligned };

/// The paper's lattice search (section 3): poses by Monte Carlo, then small changes to the best.
/// Offers its best packing to the records, and returns its cut. It stops early at `enough` balls.
Cut search_poses(Context& context, Poses poses, double radius, std::size_t enough, Budget& budget);

/// The share of a budget that aligned poses deserve beside random ones.
double aligned_share(const Context& context);

/// The better of a search over aligned poses and one over random poses.
Cut search_all_poses(Context& context, double radius, std::size_t enough, Budget& budget);

/// The largest radius found at which a cut has `count` nodes, starting at `guess`.
double lattice_radius(Context& context, Poses poses, std::size_t count, double guess,
                      Budget& budget);

/// The centers of a cut that `search_poses` returned for this radius.
Centers nodes_of(const Problem& problem, const Cut& cut, double radius);

}  // namespace orbpack
