#pragma once

#include "nest/shape/cloud.h"
#include "nest/shape/distance_field.h"
#include "nest/shape/wireframe.h"

namespace orbpack::nesting {

/// A body of matter in every form that the search needs, in coordinates of its own.
struct CollisionModel {
  /// For the exact overlap: one body's wireframe against another's boundary.
  Boundary boundary = {};
  Wireframe wireframe = {};
  /// For the rough overlap: one body's cloud in another's field.
  DistanceField field = {};
  Cloud fine = {};
  Cloud hull = {};    ///< With no balls, for a stock's field, which is true near its wall only.
  Cloud dense = {};   ///< Too slow to search with, but good for making tables.
  Cloud coarse = {};  ///< Enough to tell a good place from a bad one.
};

struct Resolution {
  double cell;
  double spacing;    ///< Of the samples along sharp edges.
  double clearance;  ///< What other bodies keep from it.
};

CollisionModel part_model(const Mesh& mesh, Boundary boundary, const Resolution& resolution);

/// Of what lies around a stock, within a box. `wall` faces out of the stock, and may be empty.
CollisionModel wall_model(Mesh wall, Boundary boundary, const Bounds& box,
                          const Resolution& resolution);

}  // namespace orbpack::nesting
