#pragma once

#include <optional>

#include "containers/wall/extent_tree.h"
#include "orbpack/mesh.h"

namespace orbpack {

/// The corners of one triangle of a mesh.
struct Triangle {
  Triangle(const Mesh& mesh, std::size_t number)
      : a(mesh.vertices[mesh.triangles[number][0]]),
        b(mesh.vertices[mesh.triangles[number][1]]),
        c(mesh.vertices[mesh.triangles[number][2]]) {}

  /// Its length is twice the area.
  Vec3 normal() const { return (b - a).cross(c - a); }
  Bounds box() const { return Bounds(a).extend(b).extend(c); }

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

}  // namespace orbpack
