#pragma once

#include "fuzz.h"
#include "input/scene_formats.h"

namespace orbpack::fuzz {

inline void check_pieces(const std::vector<Mesh>& pieces) {
  for (const Mesh& mesh : pieces) {
    for (const auto& triangle : mesh.triangles) {
      for (const auto corner : triangle) require(mesh.vertices.at(corner).allFinite());
    }
  }
}

inline void check_scene(const Scene& scene) {
  for (const Scene::Item& item : scene.items) {
    require(!item.solids.empty());
    check_pieces(item.solids);
    check_pieces(item.negatives);
  }
}

}  // namespace orbpack::fuzz
