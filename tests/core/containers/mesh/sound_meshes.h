#pragma once

#include <numbers>

#include "containers/mesh/sides.h"
#include "support/meshes.h"

namespace orbpack::testing {

inline Mesh together(Mesh mesh, const Mesh& more) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
  for (const auto& [a, b, c] : more.triangles)
    mesh.triangles.push_back({first + a, first + b, first + c});
  return mesh;
}

template <class Transform>
Mesh mapped(Mesh mesh, const Transform& transform) {
  for (Vec3& vertex : mesh.vertices) vertex = transform * vertex;
  return mesh;
}

inline const Eigen::AngleAxisd aslant(0.7, Vec3(1, 2, 3).normalized());

inline Mesh block(const Vec3& low, const Vec3& sizes) {
  return mapped(with_cube({}, Vec3::Zero(), 1), Eigen::Translation3d(low) * Eigen::Scaling(sizes));
}

/// Each triangle cut in four, so many times.
inline Mesh refined(Mesh mesh, int times) {
  for (; times > 0; --times) {
    for (const auto& [a, b, c] : std::exchange(mesh.triangles, {})) {
      const auto m = static_cast<std::uint32_t>(mesh.vertices.size());
      for (const auto& [p, q] : {std::pair(a, b), {b, c}, {c, a}}) {
        mesh.vertices.push_back(Vec3((mesh.vertices[p] + mesh.vertices[q]) / 2));
      }
      append(mesh.triangles, {{a, m, m + 2}, {b, m + 1, m}, {c, m + 2, m + 1}, {m, m + 1, m + 2}});
    }
  }
  return mesh;
}

/// The surface swept by points (radius, z) about the z axis.
inline Mesh lathed(const std::vector<Vec2>& profile, std::uint32_t steps = 24) {
  Mesh mesh;
  for (std::uint32_t i = 0; i < profile.size(); ++i) {
    for (std::uint32_t j = 0; j < steps; ++j) {
      const double angle = 2 * std::numbers::pi * j / steps;
      mesh.vertices.emplace_back(profile[i].x() * std::cos(angle), profile[i].x() * std::sin(angle),
                                 profile[i].y());
      const std::uint32_t a = i * steps + j;
      const std::uint32_t b = i * steps + (j + 1) % steps;
      if (i > 0) append(mesh.triangles, {{a - steps, b - steps, b}, {a - steps, b, a}});
    }
  }
  return mesh;
}

/// So many unit cubes in a row along an axis, as one body. Bars on one grid have equal triangles
/// where their faces lie on each other.
inline Mesh bar_of_cubes(const Vec3& low, int axis, int count) {
  Mesh bar;
  for (int k = 0; k < count; ++k) bar = with_cube(bar, low + k * Vec3::Unit(axis), 1);
  bar = closed_mesh(bar);
  bar.barriers.clear();
  return bar;
}

}  // namespace orbpack::testing
