#pragma once

#include "orbpack/nest_parts.h"

// Meshes of parts, and places to put them.

namespace orbpack::testing {

/// The polygon, which runs counterclockwise and is seen whole from its first corner, raised.
inline Mesh prism(const std::vector<Eigen::Vector2d>& outline, double height) {
  const auto count = static_cast<std::uint32_t>(outline.size());
  Mesh mesh;
  for (const double z : {0.0, height}) {
    for (const auto& corner : outline) mesh.vertices.emplace_back(corner.x(), corner.y(), z);
  }
  for (std::uint32_t k = 0; k < count; ++k) {
    const std::uint32_t next = (k + 1) % count;
    mesh.triangles.push_back({k, next, count + next});
    mesh.triangles.push_back({k, count + next, count + k});
    if (k == 0 || next == 0) continue;
    mesh.triangles.push_back({0, next, k});
    mesh.triangles.push_back({count, count + k, count + next});
  }
  return mesh;
}

inline Mesh brick(double x, double y, double z) {
  return prism({{0, 0}, {x, 0}, {x, y}, {0, y}}, z);
}

/// An L of three squares.
inline Mesh angle(double side, double height) {
  return prism(
      {{side, side}, {side, 2 * side}, {0, 2 * side}, {0, 0}, {2 * side, 0}, {2 * side, side}},
      height);
}

inline Mesh corner_piece(double side) {
  return {{{0, 0, 0}, {side, 0, 0}, {0, side, 0}, {0, 0, side}},
          {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}};
}

/// A square frame about the z axis.
inline Mesh picture_frame(double outer, double inner, double height) {
  Mesh mesh;
  for (const auto& [side, z] :
       {std::pair{outer, 0.0}, {outer, height}, {inner, height}, {inner, 0.0}}) {
    for (const auto& [x, y] : {std::pair{1, 1}, {-1, 1}, {-1, -1}, {1, -1}})
      mesh.vertices.emplace_back(x * side / 2, y * side / 2, z);
  }
  const auto at = [](std::uint32_t ring, std::uint32_t k) { return ring % 4 * 4 + k % 4; };
  for (std::uint32_t ring = 0; ring < 4; ++ring) {
    for (std::uint32_t k = 0; k < 4; ++k) {
      mesh.triangles.push_back({at(ring, k), at(ring, k + 1), at(ring + 1, k + 1)});
      mesh.triangles.push_back({at(ring, k), at(ring + 1, k + 1), at(ring + 1, k)});
    }
  }
  return mesh;
}

inline NestPart exact_part(Mesh mesh, std::optional<std::size_t> quantity = std::nullopt,
                           Turn turn = {}) {
  return {"part", std::move(mesh), quantity, turn, true};
}

inline PlacedPart put(std::size_t part, const Vec3& shift, double degrees = 0,
                      const Vec3& axis = Vec3::UnitZ()) {
  return {part,
          Eigen::Translation3d(shift) * Eigen::AngleAxisd(degrees * M_PI / 180, axis.normalized())};
}

}  // namespace orbpack::testing
