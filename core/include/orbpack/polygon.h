#pragma once

#include "orbpack/profile.h"

// Regions with straight sides only.

namespace orbpack {

using Polygon = std::vector<Vec2>;
/// With the material on their left, as in a Region.
using Polygons = std::vector<Polygon>;

/// Where the chords that stand for an arc lie.
enum class Chords {
  on_arc,   ///< Their ends are on it.
  outside,  ///< The polygons hold the region.
  inside,   ///< The region holds the polygons.
};

/// No point is farther than `tolerance` from its arc.
Polygon polygon_of(const Loop& loop, double tolerance, Chords chords = Chords::on_arc);
Polygons polygons_of(const Region& region, double tolerance, Chords chords = Chords::on_arc);

/// Negative for a hole.
double area_of(const Polygon& polygon);
double area_of(const Polygons& polygons);
Bounds2 bounds_of(const Polygons& polygons);

/// Counterclockwise, with no three corners in a line.
Polygon convex_hull(Polygon points);

enum class Boolean { unite, intersect, subtract };

/// The connected pieces of the result, each with its outline first. The operands' polygons may
/// cross: a point is in an operand if they wind around it more than 0 times. Corners move by about
/// 1e-15 of the greatest coordinate.
std::vector<Polygons> clipped(const Polygons& first, Boolean operation, const Polygons& second);

}  // namespace orbpack
