#pragma once

#include "certify/nest/clearance.h"
#include "orbpack/certify_nest.h"
#include "parts/part_surface.h"
#include "parts/plate.h"

namespace orbpack::checking {

/// Measures the distances between the triangles of a nest. Any thread may ask it.
class TriangleCertifier {
 public:
  /// The problem must outlive it. `surfaces` are those of its parts.
  TriangleCertifier(const NestProblem& problem, const PartSurfaces& surfaces);

  /// There must be parts, with exact turns. Without `measure` it is quicker: it tells no least gap
  /// or margin beyond those asked for, its depths are the first found, and what is too near counts
  /// among them.
  NestCertificate check(std::span<const PlacedPart> placements, bool measure) const;

 private:
  struct Solid {
    Matter matter;
    std::vector<Vec3> corners;
    Vec3 inner_point;
    double deviation;
    double tolerance;
  };

  Solid solid_of(const NestPart& part, const PartSurface& surface) const;
  Bounds extent_of(const PlacedPart& placed) const;
  double wall_tolerance(const PlacedPart& placed) const;
  bool spans_plate(const PlacedPart& placed) const;
  double margin_of(const PlacedPart& placed, double reach) const;
  double gap_of(const PlacedPart& a, const PlacedPart& b, double reach) const;
  void check_pairs(std::span<const PlacedPart> placements, std::span<const Bounds> boxes,
                   double spare, NestCertificate& certificate) const;
  void measure_overlaps(std::span<const PlacedPart> placements, NestCertificate& certificate) const;
  void measure_protrusions(std::span<const PlacedPart> placements,
                           NestCertificate& certificate) const;

  const Container& container_;
  std::span<const NestPart> parts_;
  double wall_oversize_;
  Traits traits_;
  NestRules rules_;
  std::vector<Solid> solids_;
  double smallest_size_ = HUGE_VAL;
  std::optional<Plate> plate_;
  std::optional<Matter> wall_;
  std::optional<Matter> outline_;  ///< The wall of a plate without its faces.
};

}  // namespace orbpack::checking
