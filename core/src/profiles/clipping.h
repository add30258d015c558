#pragma once

#include "orbpack/polygon.h"

namespace orbpack::planar {

inline Region all_loops(const std::vector<Region>& pieces) {
  Region loops;
  for (const Region& piece : pieces) loops.insert(loops.end(), piece.begin(), piece.end());
  return loops;
}

/// Moves the sides outward by no more than the polygons' size. Corners stay sharp, but those of
/// less than 60 degrees are cut off.
std::vector<Polygons> mitered_offset(const Polygons& polygons, double distance);

}  // namespace orbpack::planar
