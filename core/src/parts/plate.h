#pragma once

#include "orbpack/nest_parts.h"

namespace orbpack {

/// A stock between two flat faces, whose other walls stand square on them.
struct Plate {
  Vec3 normal;
  double low, high;  ///< The faces, along the normal.
  /// For a convex stock: the same outline with the faces far away.
  std::shared_ptr<const Container> tall = nullptr;

  double thickness() const { return high - low; }
  /// Whether a triangle of the wall reaches in between the faces, as those of the outline do.
  bool is_side(const Mesh& wall, std::size_t triangle) const;
};

/// The plate that a stock is. A box is one across its thinnest side.
std::optional<Plate> find_plate(const NestStock& stock);

/// What a pose that keeps the plane z = 0 level does to it. One that turns it over mirrors it.
Pose2 in_plane(const Pose& pose);

struct PlateOutline {
  Region region;
  double deviation;  ///< How far the true wall may lie inside it.
};

/// What a stock has all the way through a plate that it is, or that is a layer of it. `frame` is in
/// the plate's middle. It is empty if the stock's wall is not known.
PlateOutline outline_of(const NestStock& stock, const Plate& plate, const Pose& frame);

}  // namespace orbpack
