#pragma once

#include <array>
#include <vector>

#include "containers/vessel/skin.h"

namespace orbpack::vessel {

/// Builds a mesh of triangles on some of the given points.
class Excerpt {
 public:
  explicit Excerpt(const std::vector<Vec3>& points)
      : points_(points), numbers_(points.size(), absent) {}

  void add(std::array<Index, 3> triangle) {
    for (Index& corner : triangle) {
      if (numbers_[corner] == absent) {
        numbers_[corner] = mesh.vertices.size();
        mesh.vertices.push_back(points_[corner]);
      }
      corner = numbers_[corner];
    }
    mesh.triangles.push_back(triangle);
  }

  /// Adds the face of a half-edge, turned away from the air.
  void add_face(const Skin& skin, Index h) {
    add({skin.to(h), skin.from(h), skin.to(skin.next(h))});
  }

  Mesh mesh;

 private:
  const std::vector<Vec3>& points_;
  std::vector<Index> numbers_;
};

}  // namespace orbpack::vessel
