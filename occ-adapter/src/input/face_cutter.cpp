#include "input/face_cutter.h"

#include <set>
#include <string_view>

#include "orbpack/mesh_tools.h"

namespace orbpack {
namespace {

std::set<std::array<double, 3>> places_of(const Mesh& mesh,
                                          std::span<const std::uint32_t> corners) {
  std::set<std::array<double, 3>> places;
  for (const std::uint32_t v : corners)
    places.insert({mesh.vertices[v].x(), mesh.vertices[v].y(), mesh.vertices[v].z()});
  return places;
}

}  // namespace

void FaceCutter::add(std::span<const std::uint32_t> corners) {
  if (corners.size() == 3) return mesh_.triangles.push_back({corners[0], corners[1], corners[2]});
  std::size_t hash = 0;
  for (const std::uint32_t v : corners) {
    const char* bytes = reinterpret_cast<const char*>(mesh_.vertices[v].data());
    hash += std::hash<std::string_view>()({bytes, sizeof(Vec3)});
  }
  const std::size_t first = firsts_.emplace(hash, mesh_.triangles.size()).first->second;
  const std::size_t end = first + corners.size() - 2;
  std::vector<std::uint32_t> earlier;
  for (std::size_t t = first; t < end && end <= mesh_.triangles.size(); ++t) {
    earlier.insert(earlier.end(), mesh_.triangles[t].begin(), mesh_.triangles[t].end());
  }
  if (earlier.empty() || places_of(mesh_, earlier) != places_of(mesh_, corners))
    return add_polygon(mesh_, corners);
  for (std::size_t k = 0; k < earlier.size(); k += 3)
    mesh_.triangles.push_back({earlier[k], earlier[k + 1], earlier[k + 2]});
}

}  // namespace orbpack
