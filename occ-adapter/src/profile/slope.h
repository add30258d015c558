#pragma once

#include <BRepAdaptor_Surface.hxx>

#include "orbpack/polygon.h"

namespace orbpack::profiling {

/// The unit normal that points out of the solid. It is 0 at a pole.
Vec3 outward_normal(const BRepAdaptor_Surface& face, const Vec2& parameters);

/// Which way a face looks, at the nodes of a grid over its parameters.
class Slope {
 public:
  /// A normal whose part along `up` is no more than `upright` is that of a wall.
  Slope(const BRepAdaptor_Surface& face, const Vec3& up, double upright);

  bool looks_up() const { return rises_.maxCoeff() > upright_; }
  bool looks_down() const { return rises_.minCoeff() < -upright_; }
  Polygon nodes() const;

  /// The parameters at which it looks up. They reach beyond the face's edges.
  Polygons upward() const;

 private:
  using Index = Eigen::Vector2i;

  /// Around the grid is a ring of nodes that do not look up.
  Vec2 node(const Index& at) const;
  bool is_in_grid(const Index& at) const;
  bool is_up(const Index& at) const { return is_in_grid(at) && rises_(at.x(), at.y()) > upright_; }
  double rise(const Vec2& parameters) const;
  Vec2 crossing(const Index& inside, const Index& outside) const;

  const BRepAdaptor_Surface& face_;
  Vec3 up_;
  double upright_;
  std::vector<double> us_, vs_;
  Eigen::MatrixXd rises_;
};

}  // namespace orbpack::profiling
