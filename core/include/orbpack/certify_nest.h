#pragma once

#include <span>
#include <vector>

#include "orbpack/certify.h"
#include "orbpack/nest_parts.h"

namespace orbpack {

struct NestCertificate {
  /// The least distance between two parts, and from a part to the wall. Where there is more than a
  /// tenth of the smallest part's size to spare, that much is given. The gap of one is infinite.
  double least_gap = 0;
  double least_margin = 0;
  Bounds extent;  ///< Of all the parts.

  /// All violations, by the numbers of the placements. Each is at least as deep as it says.
  std::vector<Overlap> overlaps;
  std::vector<Protrusion> protrusions;

  bool valid() const { return overlaps.empty() && protrusions.empty(); }
};

/// Measures a nest by the exact distances between its triangles, sharing nothing with the search.
///
/// Faces may touch. Analytic parts may cross the gap or the margin by 1e-9 of the stock's size, and
/// others by 1e-6 of their own. A part that spans a plate from face to face keeps the margin to the
/// outline only. Throws InputError if nothing is placed, or if a pose scales or mirrors its part.
NestCertificate certify_nest(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PlacedPart> placements, double gap = 0,
                             double margin = 0, int threads = 0);

}  // namespace orbpack
