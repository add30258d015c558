#pragma once

#include <optional>

#include "containers/vessel/skin.h"

namespace orbpack::vessel {

using Plane = Eigen::Hyperplane<double, 3>;

/// One closed curve in which a plane cuts a skin. What lies in the plane counts as above it.
struct Section {
  std::vector<Index> crossed;  ///< The half-edges that rise through the plane, in order.
  std::vector<Vec3> points;    ///< Where each of them does.
  double area = 0;             ///< Positive if the curve runs around air.
};

/// Cuts a skin with one plane.
class Slicer {
 public:
  Slicer(const Skin& skin, const Plane& plane) : skin_(skin), plane_(plane) {}

  double height(Index vertex) const { return plane_.signedDistance(skin_.points()[vertex]); }
  bool is_below(Index vertex) const { return height(vertex) < -skin_.tolerance(); }
  bool is_over(Index vertex) const { return height(vertex) > skin_.tolerance(); }
  bool rises(Index h) const { return is_below(skin_.from(h)) && !is_below(skin_.to(h)); }

  /// The section through a half-edge that rises.
  Section through(Index first) const;
  /// The section through an edge that rose before any split, if a piece of it still does.
  std::optional<Section> through_former(Index h) const;
  std::vector<Section> all() const;
  /// The sections around material that stands in the air of `outline`. Nothing if they are too
  /// intricate for a lid to be fitted around them, or leave no room for one.
  std::optional<std::vector<Section>> islands_in(const Section& outline) const;

 private:
  double area_beneath(const Section& section) const;
  bool pinches(const Section& island, const Section& outline) const;

  const Skin& skin_;
  Plane plane_;
};

}  // namespace orbpack::vessel
