#pragma once

#include "fill/bed_space.h"
#include "fill/size_sequence.h"
#include "fill/tuning.h"
#include "orbpack/fill.h"
#include "relax/problem.h"
#include "run/best.h"
#include "run/random.h"

namespace orbpack {

/// Thrown out of every step of a fill once it is stopped.
struct Interrupted {};

/// What the steps of one `fill` share.
struct Filling {
  const FillOptions& options;
  const BedSpace& space;
  const Problem& problem;  ///< Of `space.walls()`.
  Budget& budget;          ///< It only tells the progress: a bed takes the work that it needs.
  Best<Packing>& best;
  FillTuning tuning = tuning_from<FillTuning>(options.search.tuning);
  Random random{options.search.seed};
  SizeSequence sizes{options.sizes};
  /// The largest ball that keeps the margin.
  Ball roomiest{};

  void end_if_stopped() const {
    if (problem.stop) throw Interrupted{};
  }

  /// The volume that a ball takes with its half of the gap.
  double volume_taken(double radius) const { return ball_volume(problem.pitch(radius) / 2); }
  double volume_taken(std::span<const double> radii) const {
    double volume = 0;
    for (const double radius : radii) volume += volume_taken(radius);
    return volume;
  }
};

}  // namespace orbpack
