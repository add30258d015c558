#include "containers/part_surface.h"

#include <algorithm>
#include <map>

#include "containers/mesh/triangle.h"
#include "orbpack/errors.h"
#include "orbpack/measures.h"

namespace orbpack {
namespace {

constexpr double single_precision = 2e-7;

/// The triangles of a closed mesh that bound no void and lie in none.
std::vector<Facet> outermost(const Mesh& mesh) {
  const std::vector<std::uint32_t> piece_of = pieces_of_vertices(mesh);
  std::map<std::uint32_t, std::vector<Facet>> pieces;
  for (const Facet& triangle : mesh.triangles) pieces[piece_of[triangle[0]]].push_back(triangle);
  if (pieces.size() == 1) return mesh.triangles;

  std::vector<std::shared_ptr<const Container>> voids;
  std::erase_if(pieces, [&](const auto& piece) {
    const Mesh shell = mesh_of(mesh, piece.second);
    if (mesh_volume(shell) >= 0) return false;
    voids.push_back(make_mesh_container(shell));
    return true;
  });
  std::vector<Facet> kept;
  for (const auto& piece : pieces) {
    const auto holds_it = [&](const auto& hollow) {
      return std::ranges::all_of(piece.second, [&](const Facet& triangle) {
        return hollow->distance(mesh.vertices[triangle[0]]) >= 0;
      });
    };
    if (std::ranges::none_of(voids, holds_it)) append(kept, piece.second);
  }
  return kept;
}

}  // namespace

PartSurface::PartSurface(const NestPart& part) {
  try {
    const Mesh closed = closed_mesh(part.mesh);
    std::vector<Facet> triangles = outermost(closed);
    solid = mesh_of(closed, triangles);
    append(triangles, closed.barriers);
    whole = mesh_of(closed, triangles);
    if (closed.deviation > single_precision * mesh_bounds(solid).sizes().maxCoeff())
      deviation = closed.deviation;
  } catch (const InputError& error) {
    throw InputError("cannot use the part '" + part.name + "': " + error.what());
  }
}

Mesh mesh_of(const Mesh& mesh, std::span<const Facet> triangles) {
  constexpr std::uint32_t unused = UINT32_MAX;
  std::vector<std::uint32_t> numbers(mesh.vertices.size(), unused);
  Mesh part;
  for (Facet triangle : triangles) {
    for (std::uint32_t& v : triangle) {
      if (numbers[v] == unused) {
        numbers[v] = part.vertices.size();
        part.vertices.push_back(mesh.vertices[v]);
      }
      v = numbers[v];
    }
    part.triangles.push_back(triangle);
  }
  return part;
}

}  // namespace orbpack
