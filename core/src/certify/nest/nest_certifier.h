#pragma once

#include <mutex>

#include "certify/nest/triangle_certifier.h"
#include "parts/flat_nest.h"

namespace orbpack::checking {

/// `certify_nest`, made ready for many nests of one problem, which must be sound and outlive it.
/// Any thread may ask it about placements. There must be some, with exact turns.
class NestCertifier {
 public:
  explicit NestCertifier(const NestProblem& problem);

  NestCertificate certify(std::span<const PlacedPart> placements) const;
  /// Nothing unless the profiles clear them.
  std::optional<NestCertificate> certify_flat(std::span<const PlacedPart> placements) const;
  /// Only the violations, and quickly: as TriangleCertifier::check without `measure`.
  NestCertificate check(std::span<const PlacedPart> placements) const;

  const NestProblem& problem() const { return problem_; }
  const PartSurfaces& surfaces() const { return surfaces_; }
  /// Set if all parts lie flat in a plate.
  const std::optional<nesting::FlatNest>& flat() const { return flat_; }

 private:
  const TriangleCertifier& triangles() const;
  NestCertificate with_order_checked(NestCertificate certificate,
                                     std::span<const PlacedPart> placements) const;

  const NestProblem& problem_;
  PartSurfaces surfaces_;
  std::optional<nesting::FlatNest> flat_;
  /// A flat nest seldom needs it.
  mutable std::unique_ptr<const TriangleCertifier> triangles_;
  mutable std::mutex making_triangles_;
};

}  // namespace orbpack::checking
