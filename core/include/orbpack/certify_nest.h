#pragma once

#include <optional>
#include <span>
#include <vector>

#include "orbpack/certify.h"
#include "orbpack/nest_parts.h"
#include "orbpack/violations.h"

namespace orbpack {

struct NestCertificate {
  /// The least distance between two parts, and from a part to the wall. Where there is more than a
  /// tenth of the smallest part's size to spare, that much is given. The gap of one is infinite.
  double least_gap = 0;
  double least_margin = 0;
  Bounds extent;  ///< Of all the parts.

  /// The PartOverlaps and the PartProtrusions among the violations, as they are told for balls.
  std::vector<Overlap> overlaps;
  std::vector<Protrusion> protrusions;
  /// Those of a type stand together, the deepest first.
  std::vector<Violation> violations = {};

  std::optional<double> plate_thickness = {};  ///< If the stock is a plate.
  std::size_t spanning = 0;  ///< The parts that span the plate, and keep no margin to its faces.

  /// Whether all that is placed is known to keep the rules. Parts may still be missing.
  bool valid() const;
  /// Whether the nest is valid, and has every quantity too.
  bool meets_order() const { return violations.empty(); }
};

/// Measures a nest by the exact distances between its profiles if those clear it, and else between
/// its triangles, sharing nothing with the search. It checks its turns and quantities too.
///
/// Faces may touch. Analytic parts may cross the gap or the margin by 1e-9 of the stock's size, and
/// others by 1e-6 of their own. A part that spans a plate from face to face keeps the margin to the
/// outline only. What is measured is `with_exact_turns` of the placements. Throws InputError as
/// that does, or if nothing is placed.
NestCertificate certify_nest(const NestProblem& problem, std::span<const PlacedPart> placements,
                             int threads = 0);

/// The same, with the problem in pieces.
NestCertificate certify_nest(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PlacedPart> placements, double gap = 0,
                             double margin = 0, int threads = 0);

/// The same, if all parts lie flat in a plate and their profiles keep the gap and the margin. That
/// takes no fine mesh of a part that has a `flat`.
std::optional<NestCertificate> certify_flat_nest(const NestProblem& problem,
                                                 std::span<const PlacedPart> placements,
                                                 int threads = 0);

/// The placements, with each turn that was rounded to six digits or more made exact: as the turn of
/// its rule that it stands for, or else as the nearest. Throws InputError if a placement is of no
/// part, or scales, shears or mirrors its part.
std::vector<PlacedPart> with_exact_turns(std::span<const NestPart> parts,
                                         std::span<const PlacedPart> placements);

}  // namespace orbpack
