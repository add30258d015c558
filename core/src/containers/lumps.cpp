#include "containers/lumps.h"

#include <algorithm>
#include <numeric>

namespace orbpack {

std::vector<Mesh> connected_pieces(const Mesh& mesh) {
  std::vector<std::uint32_t> parent(mesh.vertices.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::uint32_t v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  for (const auto& [a, b, c] : mesh.triangles) {
    for (const std::uint32_t other : {b, c}) parent[root(other)] = root(a);
  }

  constexpr std::uint32_t unseen = UINT32_MAX;
  std::vector<std::uint32_t> piece_of(parent.size(), unseen);
  std::vector<std::uint32_t> renumbered(parent.size(), unseen);
  std::vector<Mesh> pieces;
  for (auto triangle : mesh.triangles) {
    std::uint32_t& number = piece_of[root(triangle[0])];
    if (number == unseen) {
      number = pieces.size();
      pieces.emplace_back();
    }
    Mesh& piece = pieces[number];
    for (std::uint32_t& v : triangle) {
      if (renumbered[v] == unseen) {
        renumbered[v] = piece.vertices.size();
        piece.vertices.push_back(mesh.vertices[v]);
      }
      v = renumbered[v];
    }
    piece.triangles.push_back(triangle);
  }
  return pieces;
}

double signed_volume(const Mesh& mesh) {
  const auto corner = [&](std::uint32_t v) -> Vec3 { return mesh.vertices[v] - mesh.vertices[0]; };
  double volume = 0;
  for (const auto& [a, b, c] : mesh.triangles) volume += corner(a).dot(corner(b).cross(corner(c)));
  return volume / 6;
}

Mesh without_voids(const Mesh& mesh) {
  std::vector<Mesh> pieces = connected_pieces(mesh);
  std::vector<std::shared_ptr<const Container>> voids;
  std::erase_if(pieces, [&](const Mesh& piece) {
    if (signed_volume(piece) >= 0) return false;
    voids.push_back(make_mesh_container(piece));
    return true;
  });
  Mesh kept;
  for (const Mesh& piece : pieces) {
    const auto holds_it = [&](const auto& hollow) {
      return std::ranges::all_of(piece.vertices,
                                 [&](const Vec3& x) { return hollow->distance(x) >= 0; });
    };
    if (std::ranges::any_of(voids, holds_it)) continue;
    const std::uint32_t first = kept.vertices.size();
    kept.vertices.insert(kept.vertices.end(), piece.vertices.begin(), piece.vertices.end());
    for (const auto& [a, b, c] : piece.triangles) {
      kept.triangles.push_back({first + a, first + b, first + c});
    }
  }
  return kept;
}

}  // namespace orbpack
