#include "profile/mesh_bodies.h"

#include <map>

#include "input/pieces.h"
#include "orbpack/errors.h"
#include "orbpack/measures.h"

namespace orbpack::profiling {
namespace {

Mesh excerpt(const Mesh& mesh, std::vector<Facet> triangles) {
  Mesh piece{.vertices = {}, .triangles = std::move(triangles), .deviation = mesh.deviation};
  for (const std::uint32_t k : renumber(piece.triangles))
    piece.vertices.push_back(mesh.vertices[k]);
  return piece;
}

std::vector<Mesh> connected_solids(const Mesh& mesh) {
  const std::vector<std::uint32_t> piece_of = pieces_of_vertices(mesh);
  std::map<std::uint32_t, std::vector<Facet>> by_piece;
  for (const Facet& triangle : mesh.triangles) by_piece[piece_of[triangle[0]]].push_back(triangle);
  std::vector<Mesh> pieces;
  pieces.reserve(by_piece.size());
  for (auto& [number, triangles] : by_piece) pieces.push_back(excerpt(mesh, std::move(triangles)));
  return with_voids_joined(std::move(pieces));
}

/// Programs write one solid after another, so one ends wherever the triangles so far are closed.
std::vector<Mesh> consecutive_solids(const Mesh& stored) {
  using Place = std::array<double, 3>;
  const auto place = [&](std::uint32_t k) {
    return Place{stored.vertices[k].x(), stored.vertices[k].y(), stored.vertices[k].z()};
  };
  std::map<std::pair<Place, Place>, int> open_edges;
  std::vector<Mesh> pieces;
  std::vector<Facet> run;
  for (const Facet& triangle : stored.triangles) {
    for (int k = 0; k < 3; ++k) {
      const Place from = place(triangle[k]), to = place(triangle[(k + 1) % 3]);
      const auto edge = open_edges.emplace(std::minmax(from, to), 0).first;
      edge->second += int(from < to) - int(to < from);
      if (edge->second == 0) open_edges.erase(edge);
    }
    run.push_back(triangle);
    if (!open_edges.empty() || run.size() < 4) continue;
    pieces.push_back(excerpt(stored, std::move(run)));
    run.clear();
  }
  return open_edges.empty() ? with_voids_joined(std::move(pieces)) : std::vector<Mesh>();
}

/// None unless there are more than `known`, and they do not overlap to speak of. Solids that do are
/// meant as one.
std::vector<Mesh> touching_solids(const Body& body, std::size_t known) {
  constexpr double most_overlap = 0.01;
  if (!body.stored ||
      mesh_volume(*body.stored) > (1 + most_overlap) * mesh_volume(std::get<Mesh>(body.geometry))) {
    return {};
  }
  std::vector<Mesh> solids = consecutive_solids(*body.stored);
  if (solids.size() <= known) return {};
  try {
    for (Mesh& solid : solids) solid = closed_mesh(solid);
  } catch (const InputError&) {
    return {};
  }
  return solids;
}

}  // namespace

std::vector<Body> separated(const Body& body) {
  std::vector<Mesh> solids = connected_solids(std::get<Mesh>(body.geometry));
  std::vector<std::string> notices = body.notices;
  if (std::vector<Mesh> touching = touching_solids(body, solids.size()); !touching.empty()) {
    solids = std::move(touching);
    notices = {"solids of the mesh that touch were taken as separate parts"};
  }
  if (solids.size() <= 1) return {body};
  std::vector<Body> bodies;
  bodies.reserve(solids.size());
  for (Mesh& solid : solids) bodies.push_back({body.name, std::move(solid), notices});
  return bodies;
}

}  // namespace orbpack::profiling
