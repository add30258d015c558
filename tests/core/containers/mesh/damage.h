#pragma once

#include <algorithm>

#include "containers/mesh/triangle.h"
#include "support/contract.h"
#include "support/meshes.h"

// The ways in which meshes come from scanners, slicers and simulators.

namespace orbpack::testing {

inline std::size_t any_triangle(const Mesh& mesh, Points& random) {
  return std::size_t(random.share() * double(mesh.triangles.size()));
}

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

/// So many unit cubes in a row along an axis, as one body. Bars on one grid have equal triangles
/// where their faces lie on each other.
inline Mesh bar_of_cubes(const Vec3& low, int axis, int count) {
  Mesh bar;
  for (int k = 0; k < count; ++k) bar = with_cube(bar, low + k * Vec3::Unit(axis), 1);
  bar = closed_mesh(bar);
  bar.barriers.clear();
  return bar;
}

/// Each triangle with vertices of its own, moved at random.
inline Mesh shaken_apart(const Mesh& mesh, double by) {
  Points random;
  Mesh soup;
  for (auto triangle : mesh.triangles) {
    for (std::uint32_t& v : triangle) {
      soup.vertices.emplace_back(mesh.vertices[v] + by * random.direction());
      v = soup.vertices.size() - 1;
    }
    soup.triangles.push_back(triangle);
  }
  return soup;
}

/// Removes the triangles around a vertex.
inline void punch(Mesh& mesh, Points& random) {
  const std::uint32_t vertex = mesh.triangles[any_triangle(mesh, random)][0];
  std::erase_if(mesh.triangles, [&](const Facet& t) { return std::ranges::count(t, vertex) > 0; });
}

inline void lose_triangle(Mesh& mesh, Points& random) {
  mesh.triangles.erase(mesh.triangles.begin() + std::ptrdiff_t(any_triangle(mesh, random)));
}

/// Splits a triangle, but not its neighbor.
inline void add_t_junction(Mesh& mesh, Points& random) {
  Facet& triangle = mesh.triangles[any_triangle(mesh, random)];
  const auto [a, b, c] = triangle;
  const double share = 0.1 + 0.8 * random.share();
  triangle[1] = mesh.vertices.size();
  mesh.vertices.push_back(Vec3((1 - share) * mesh.vertices[a] + share * mesh.vertices[b]));
  mesh.triangles.push_back({triangle[1], b, c});
}

/// Stands a third triangle on an edge.
inline void add_fin(Mesh& mesh, Points& random) {
  const auto [a, b, c] = mesh.triangles[any_triangle(mesh, random)];
  const Vec3 edge = mesh.vertices[b] - mesh.vertices[a];
  mesh.triangles.push_back({a, b, std::uint32_t(mesh.vertices.size())});
  mesh.vertices.push_back(Vec3(mesh.vertices[a] + edge / 2 + edge.norm() / 3 * random.direction()));
}

inline void double_triangle(Mesh& mesh, Points& random) {
  const auto [a, b, c] = mesh.triangles[any_triangle(mesh, random)];
  mesh.triangles.push_back(random.share() < 0.5 ? Facet{a, b, c} : Facet{c, b, a});
}

inline void double_all(Mesh& mesh, Points& /*random*/) {
  for (const auto& [a, b, c] : std::vector(mesh.triangles)) mesh.triangles.push_back({c, b, a});
}

inline void turn_some(Mesh& mesh, Points& random) {
  for (Facet& triangle : mesh.triangles) {
    if (random.share() < 0.5) std::swap(triangle[0], triangle[1]);
  }
}

inline void round_to_single_precision(Mesh& mesh, Points& /*random*/) {
  for (Vec3& vertex : mesh.vertices) {
    for (double& x : vertex) x = float(x);
  }
}

}  // namespace orbpack::testing
