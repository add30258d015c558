#pragma once

#include "kernels/clusters.h"
#include "orbpack/geometry.h"

namespace orbpack {

/// The copies, whole periods away, that surround a periodic set of balls. The balls themselves are
/// never wrapped around, so their energy stays smooth.
class Images {
 public:
  /// Finds the copies that come within `reach` of the box around the balls.
  void find(const BallSet& balls, const Vec3& period, const Reach& reach);
  /// Moves them with their originals.
  void follow(const double* centers);

  BallSet balls() const {
    return {centers_.data(), shortfalls_.empty() ? nullptr : shortfalls_.data(), copies_.size()};
  }

 private:
  struct Copy {
    std::size_t original;
    Vec3 shift;
  };

  std::vector<Copy> copies_;
  Aligned centers_;
  Aligned shortfalls_;
};

}  // namespace orbpack
