#pragma once

#include "nest/shape/distance_field.h"
#include "nest/shape/ridges.h"
#include "relax/cell_grid.h"

namespace orbpack::nesting {

/// Gathers the points that stand for a body. Each is taken if it is far enough from those before,
/// so the places that matter most come first.
class Sampler {
 public:
  /// `spacing` is that along a sharp edge. Gentler places get fewer points.
  Sampler(const Bounds& box, double spacing);

  void add_ridges(const std::vector<Ridge>& ridges);
  void add_faces(const Mesh& mesh);

  const std::vector<Vec3>& points() const { return taken_.points(); }

 private:
  void offer(const Vec3& x, double spacings);

  Bounds box_;
  double spacing_;
  CellGrid taken_;
};

/// Balls spread through the matter: about `least`, or in thin walls up to `most`. Two bodies of one
/// height can overlap with all their edges on each other's faces; their balls tell.
std::vector<Ball> inner_balls(const DistanceField& field, const Bounds& box, std::size_t least,
                              std::size_t most);

/// Small balls just behind the most pointed corners, where the others do not reach.
std::vector<Ball> tip_balls(const DistanceField& field, const std::vector<Ridge>& ridges,
                            std::size_t most);

/// So many of the points, each as far as can be from those before.
std::vector<Vec3> spread_out(std::span<const Vec3> points, std::size_t count);

}  // namespace orbpack::nesting
