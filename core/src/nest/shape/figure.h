#pragma once

#include "nest/shape/cloud.h"
#include "nest/shape/field.h"
#include "nest/shape/skeleton.h"
#include "parts/part_surface.h"

namespace orbpack::nesting {

/// A body of matter in every form that the search needs, in coordinates of its own.
struct Figure {
  /// For the exact overlap: one body's skeleton against another's boundary.
  std::unique_ptr<const Boundary> boundary;
  Skeleton skeleton;
  /// For the rough overlap: one body's cloud in another's field.
  Field field;
  Cloud fine;
  Cloud hull;    ///< The same with no balls, for a stock's field, which is true near its wall only.
  Cloud dense;   ///< Too slow to search with, but good for making tables.
  Cloud coarse;  ///< Enough to tell a good place from a bad one.
};

/// How finely a figure is made.
struct Fineness {
  double cell;
  double spacing;    ///< Of the samples along sharp edges.
  double clearance;  ///< What other bodies keep from it.
  bool flat;         ///< Whether only its shadow in the plane z = 0 counts.
};

Figure part_figure(const PartSurface& surface, const Fineness& fineness);

/// The figure of what lies around a stock, within a box. `wall` faces out of the stock and may be
/// empty; `to_stock` takes it and the box to the container's coordinates.
Figure stock_figure(const std::shared_ptr<const Container>& container, const Pose& to_stock,
                    Mesh wall, double deviation, const Bounds& box, const Fineness& fineness);

}  // namespace orbpack::nesting
