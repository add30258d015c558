#include "input/polygon.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string_view>

#include "orbpack/errors.h"

namespace orbpack {
namespace {

/// Ear clipping takes up to cubic time, so it gets only polygons of the sizes that modelers write.
constexpr std::size_t max_concave_corners = 2000;

/// A polygon from which ears are cut.
struct Ring {
  const std::vector<Vec3>& vertices;
  std::vector<std::uint32_t> corners;
  Vec3 normal = Vec3::Zero();

  std::array<std::uint32_t, 3> ear(std::size_t i) const {
    const std::size_t n = corners.size();
    return {corners[(i + n - 1) % n], corners[i % n], corners[(i + 1) % n]};
  }

  double turn(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    return (vertices[b] - vertices[a]).cross(vertices[c] - vertices[a]).dot(normal);
  }

  double turn_at(std::size_t i) const {
    const auto [a, b, c] = ear(i);
    return turn(a, b, c);
  }

  bool is_convex() const {
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if (turn_at(i) < 0) return false;
    }
    return true;
  }

  bool can_cut(std::size_t i) const {
    const std::array<std::uint32_t, 3> e = ear(i);
    return turn_at(i) > 0 && std::ranges::none_of(corners, [&](std::uint32_t p) {
             return std::ranges::count(e, p) == 0 && turn(e[0], e[1], p) >= 0 &&
                    turn(e[1], e[2], p) >= 0 && turn(e[2], e[0], p) >= 0;
           });
  }
};

void cut_polygon(Mesh& mesh, std::span<const std::uint32_t> corners) {
  Ring ring{mesh.vertices, {corners.begin(), corners.end()}};
  const Vec3& first = mesh.vertices[corners[0]];
  for (std::size_t i = 2; i < corners.size(); ++i) {
    ring.normal += (mesh.vertices[corners[i - 1]] - first).cross(mesh.vertices[corners[i]] - first);
  }
  if (!ring.is_convex()) {
    if (corners.size() > max_concave_corners) {
      throw InputError(fmt::format("it has a concave face with more than the limit of {} corners",
                                   max_concave_corners));
    }
    for (std::size_t i = 0, misses = 0; ring.corners.size() > 3 && misses < ring.corners.size();) {
      if (ring.can_cut(i)) {
        mesh.triangles.push_back(ring.ear(i));
        ring.corners.erase(ring.corners.begin() + std::ptrdiff_t(i));
        misses = 0;
      } else {
        ++misses;
      }
      i = (i + 1) % ring.corners.size();
    }
  }
  for (std::size_t i = 2; i < ring.corners.size(); ++i) {
    mesh.triangles.push_back({ring.corners[0], ring.corners[i - 1], ring.corners[i]});
  }
}

std::set<std::array<double, 3>> places_of(const Mesh& mesh,
                                          std::span<const std::uint32_t> corners) {
  std::set<std::array<double, 3>> places;
  for (const std::uint32_t v : corners)
    places.insert({mesh.vertices[v].x(), mesh.vertices[v].y(), mesh.vertices[v].z()});
  return places;
}

}  // namespace

void Polygons::add(std::span<const std::uint32_t> corners) {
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
    return cut_polygon(mesh_, corners);
  for (std::size_t k = 0; k < earlier.size(); k += 3)
    mesh_.triangles.push_back({earlier[k], earlier[k + 1], earlier[k + 2]});
}

}  // namespace orbpack
