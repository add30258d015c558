#pragma once

#include <cstddef>
#include <vector>

#include "orbpack/container.h"
#include "orbpack/packing.h"
#include "orbpack/periodic.h"

namespace orbpack {

/// Two balls that are closer than the gap, by `depth`. Balls are numbered from 0.
struct Overlap {
  std::size_t first;
  std::size_t second;
  double depth;
};

/// A ball that is closer to the wall than the margin, by `depth`.
struct Protrusion {
  std::size_t ball;
  double depth;
};

struct Certificate {
  /// The least distance between two balls; infinite for a single ball.
  double least_gap = 0;
  /// The least distance from a ball to the wall; infinite if every axis is periodic.
  double least_margin = 0;
  /// The largest radius that the centers allow with this gap and margin (formula 1.3). For mixed
  /// sizes: the largest ball's, when the same length is added to every radius.
  double largest_radius = 0;

  std::size_t overlapping_balls = 0;  ///< Balls that are too close to some other.
  std::size_t protruding_balls = 0;
  /// The ten worst of each, the worst first. A ball is listed with its nearest neighbor only.
  std::vector<Overlap> overlaps;
  std::vector<Protrusion> protrusions;

  bool valid() const { return overlapping_balls == 0 && protruding_balls == 0; }
};

/// Measures a packing, sharing no lists or caches with the search. A ball may cross the margin by
/// 1e-9 of the container's size (half its longest side) if the container is analytic, and by 1e-6
/// if not; two balls may cross the gap by 1e-9 of the distance between their centers.
/// `threads` is 0 for all cores. Cancelling a TBB task group around the call does not cut it short.
/// Along a periodic axis, balls must clear each other's images too, and a center beyond the box
/// protrudes. Throws InputError if there are no balls, a number is not finite, the radii do not
/// match the centers, or a container that is no box is called periodic.
Certificate certify(const Container& container, const Packing& packing, double gap = 0,
                    double margin = 0, int threads = 0, const Periodic& periodic = {});

}  // namespace orbpack
