#pragma once

#include "orbpack/cut_plan.h"
#include "parts/part_surface.h"
#include "parts/plate.h"

namespace orbpack::nesting {

/// A nest whose parts all lie flat in a plate, as a cutting job of one sheet.
class FlatNest {
 public:
  /// Nothing unless the stock is a plate, and each part can span it and cannot lie thinner.
  static std::optional<FlatNest> of(const NestProblem& problem, const PartSurfaces& surfaces);

  /// For as many of one part as fit in a layer of the stock, in any way that spans that.
  static std::optional<FlatNest> in_layer(const NestProblem& problem, std::size_t part,
                                          const PartSurface& surface, const Plate& layer);

  std::vector<PlacedPart> placements(const CutPlan& plan) const;
  /// Of those placements that lie flat in the plate.
  CutPlan plan(std::span<const PlacedPart> placements) const;
  /// In the stock's coordinates.
  Bounds extent(const CutPlan& plan) const;

  /// Its gap and margin include the profiles' deviations. It has an `along` for a fixed order,
  /// unless that is across the plate.
  CutProblem cut;
  double thickness;

 private:
  enum class Span { thinnest, any };

  FlatNest(const NestProblem& problem, const Plate& plate, bool fixed);
  /// It goes by the part's `flat` if there is no surface. False if the part does not lie flat.
  bool add(const NestPart& part, const PartSurface* surface, Span span);
  bool add_sheet(const NestStock& stock, const Plate& plate);

  Pose frame_;  ///< From the sheet's coordinates to the stock's. The plate's middle is z = 0.
  /// From each part's own coordinates to its profile's, with its middle at z = 0.
  std::vector<Pose> laid_;
  double deviation_ = 0;  ///< The greatest of any part.
};

}  // namespace orbpack::nesting
