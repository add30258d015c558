#pragma once

#include <optional>

#include "containers/mesh/sides.h"
#include "containers/wall/extent_tree.h"

namespace orbpack {

/// The corners of one triangle of a mesh.
struct Triangle {
  Triangle(const Mesh& mesh, const Facet& corners)
      : a(mesh.vertices[corners[0]]), b(mesh.vertices[corners[1]]), c(mesh.vertices[corners[2]]) {}
  Triangle(const Mesh& mesh, std::size_t number) : Triangle(mesh, mesh.triangles[number]) {}

  /// Its length is twice the area.
  Vec3 normal() const { return (b - a).cross(c - a); }
  double area() const { return normal().norm() / 2; }
  /// Of the tetrahedron with this apex; positive if that is behind the triangle.
  double volume_from(const Vec3& apex) const { return normal().dot(a - apex) / 6; }
  /// Positive from behind.
  double solid_angle(const Vec3& x) const;
  Bounds box() const { return Bounds(a).extend(b).extend(c); }

  /// A line out of its front, at odd numbers that keep it off the edges of a regular mesh.
  Line ray() const {
    return {a + 0.3183 * (b - a) + 0.2718 * (c - a),
            (normal().normalized() + Vec3(0.1414, 0.0577, 0.1732)).normalized()};
  }

  struct Foot {
    Vec3 point;
    unsigned corners;  ///< A bit for each corner of the vertex, edge or face that holds the point.
  };
  Foot nearest(const Vec3& x) const;

  struct Crossing {
    double t;
    bool clear;  ///< False if it is on an edge, to rounding, and so perhaps none.
  };
  std::optional<Crossing> crossing(const Line& line) const;

  const Vec3& a;
  const Vec3& b;
  const Vec3& c;
};

/// A tree of the boxes of a mesh's triangles, each wider by `margin` all around.
ExtentTree triangle_tree(const Mesh& mesh, double margin = 0);

}  // namespace orbpack
