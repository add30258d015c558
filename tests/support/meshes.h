#pragma once

#include "orbpack/mesh.h"

namespace orbpack::testing {

/// Adds a cube as twelve triangles that face outward.
inline Mesh with_cube(Mesh mesh, const Vec3& low, double side) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (int i = 0; i < 8; ++i)
    mesh.vertices.emplace_back(low + side * Vec3(i & 1, (i >> 1) & 1, i >> 2));
  for (const auto& [a, b, c, d] : {std::array{0U, 2U, 3U, 1U},
                                   {4, 5, 7, 6},
                                   {0, 1, 5, 4},
                                   {2, 6, 7, 3},
                                   {0, 4, 6, 2},
                                   {1, 3, 7, 5}}) {
    mesh.triangles.push_back({first + a, first + b, first + c});
    mesh.triangles.push_back({first + a, first + c, first + d});
  }
  return mesh;
}

/// A ring with `steps` by `steps` quadrilaterals, whose tube swells and shrinks by `bumps`.
inline Mesh ring_mesh(std::uint32_t steps, double bumps) {
  Mesh mesh;
  const auto number = [&](std::uint32_t i, std::uint32_t j) {
    return i % steps * steps + j % steps;
  };
  for (std::uint32_t i = 0; i < steps; ++i) {
    for (std::uint32_t j = 0; j < steps; ++j) {
      const double u = 2 * M_PI * i / steps;
      const double v = 2 * M_PI * j / steps;
      const double tube = 2 + bumps * std::sin(5 * u) * std::cos(3 * v);
      const double radius = 4 + tube * std::cos(v);
      mesh.vertices.emplace_back(radius * std::cos(u), radius * std::sin(u), tube * std::sin(v));
      mesh.triangles.push_back({number(i, j), number(i + 1, j), number(i + 1, j + 1)});
      mesh.triangles.push_back({number(i, j), number(i + 1, j + 1), number(i, j + 1)});
    }
  }
  return mesh;
}

}  // namespace orbpack::testing
