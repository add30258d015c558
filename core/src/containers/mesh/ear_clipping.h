#pragma once

#include <optional>

#include "orbpack/mesh_tools.h"

namespace orbpack {

std::vector<Vec3> points_at(const std::vector<Vec3>& points, std::span<const std::uint32_t> loop);

/// The normal of a closed loop, as long as its area.
Vec3 area_vector(std::span<const Vec3> loop);

/// Whether the loop winds around x, as seen along `normal`.
bool surrounds(std::span<const Vec3> loop, const Vec3& normal, const Vec3& x);

/// Triangles on the corners of a polygon. Seen against `normal`, the first loop runs
/// counterclockwise and the others, its holes, clockwise. It need not be flat. Nothing if the loops
/// cross in that view.
std::optional<std::vector<Facet>> span_loops(const std::vector<Vec3>& points,
                                             const std::vector<std::vector<std::uint32_t>>& loops,
                                             const Vec3& normal);

}  // namespace orbpack
