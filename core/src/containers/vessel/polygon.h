#pragma once

#include <optional>
#include <span>

#include "containers/mesh/sides.h"
#include "containers/vessel/skin.h"

namespace orbpack::vessel {

using Triangles = std::vector<Facet>;

/// The normal of a closed loop, as long as its area.
Vec3 area_vector(std::span<const Vec3> loop);

/// Whether the loop winds around x, as seen along `normal`.
bool surrounds(std::span<const Vec3> loop, const Vec3& normal, const Vec3& x);

/// Triangles on the corners of a polygon. Seen against `normal`, the first loop runs
/// counterclockwise and the others, its holes, clockwise. It need not be flat. Nothing if the loops
/// cross in that view.
std::optional<Triangles> span_loops(const std::vector<Vec3>& points,
                                    const std::vector<std::vector<Index>>& loops,
                                    const Vec3& normal);

}  // namespace orbpack::vessel
