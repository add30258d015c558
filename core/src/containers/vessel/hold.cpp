#include <algorithm>
#include <map>

#include "containers/mesh/triangle.h"
#include "containers/mesh/weld.h"
#include "containers/vessel/hollows.h"
#include "containers/vessel/lids.h"

namespace orbpack {
namespace vessel {
namespace {

// Shares of the largest hollow. A compartment beside it, with one opening that faces the same way,
// may be far smaller than any other hollow that counts: a screw hole is smaller still.
constexpr double least_compartment = 0.02;
constexpr double least_companion = 0.25;
/// The hole in a handle and the recess in a foot are smaller, and not worth a word.
constexpr double least_mentioned = 0.1;
/// The cosine of 8°.
constexpr double same_way = 0.99;

Vec3 outward(const Closure& closure, const Hollow::Opening& opening) {
  return (opening.at_left ? 1 : -1) * closure.covers()[opening.cover].rim.plane.normal();
}

bool is_like(const Closure& closure, const Hollow& hollow, const Hollow& largest) {
  const std::size_t count = hollow.openings.size();
  const bool as_open = count == largest.openings.size();
  const auto faces_alike = [&](const Hollow::Opening& opening) {
    return outward(closure, opening).dot(outward(closure, largest.openings.front())) > same_way;
  };
  const bool beside =
      !largest.openings.empty() && std::ranges::any_of(hollow.openings, faces_alike);
  const double share = hollow.volume / largest.volume;
  if (as_open && count == 1) return beside && share >= least_compartment;
  return (as_open || beside) && share >= least_companion;
}

Lid lid_of(const Closure& closure, const Hollow::Opening& opening) {
  const Closure::Cover& cover = closure.covers()[opening.cover];
  Lid lid{{}, outward(closure, opening), cover.rim.flat};
  for (std::size_t k = 0; k < cover.rim_length; ++k) {
    lid.rim.push_back(closure.skin().tail(cover.border[k]));
  }
  return lid;
}

void add_copy(Mesh& faces, const Skin& skin, Index h) {
  const auto first = static_cast<Index>(faces.vertices.size());
  faces.vertices.insert(faces.vertices.end(),
                        {skin.tail(h), skin.head(h), skin.head(skin.next(h))});
  faces.triangles.push_back({first, first + 1, first + 2});
}

bool covers_middle(const Mesh& faces, const Skin& skin, Index h) {
  const Vec3 middle = (skin.tail(h) + skin.head(h) + skin.head(skin.next(h))) / 3;
  for (std::size_t t = 0; t < faces.triangles.size(); ++t) {
    if ((Triangle(faces, t).nearest(middle).point - middle).norm() < skin.tolerance()) return true;
  }
  return false;
}

Hold assemble(const Mesh& mesh, VesselWall kind, const Closure& closure,
              const std::vector<Hollow>& hollows) {
  const Skin& skin = closure.skin();
  std::vector<bool> wetted(2 * mesh.triangles.size());
  for (const Hollow& hollow : hollows) {
    for (const Index h : hollow.faces) wetted[skin.side(h)] = true;
  }

  // A face that has the hold behind it too bounds nothing.
  std::map<Index, Mesh> doubled;
  for (const Hollow& hollow : hollows) {
    for (const Index h : hollow.faces) {
      if (wetted[skin.side(h) ^ 1]) add_copy(doubled[skin.side(h)], skin, h);
    }
  }
  const auto is_backed = [&](Index h) {
    const auto back = doubled.find(skin.side(h) ^ 1);
    return back != doubled.end() && covers_middle(back->second, skin, h);
  };

  Hold hold;
  Triangles wall;
  Triangles lids;
  for (const Hollow& hollow : hollows) {
    hold.volume += hollow.volume;
    for (const Index h : hollow.faces) {
      if (!is_backed(h)) wall.push_back(skin.back_of(h));
    }
    for (const Hollow::Opening& opening : hollow.openings) {
      hold.lids.push_back(lid_of(closure, opening));
      for (auto triangle : closure.covers()[opening.cover].triangles) {
        if (!opening.at_left) std::swap(triangle[0], triangle[1]);
        wall.push_back(triangle);
        lids.push_back(triangle);
      }
    }
  }
  Triangles strays;
  for (std::size_t t = 0; kind == VesselWall::sheet && t < mesh.triangles.size(); ++t) {
    if (wetted[2 * t] == wetted[2 * t + 1]) strays.push_back(mesh.triangles[t]);
  }
  append(strays, mesh.barriers);
  hold.wall = submesh(skin.points(), wall);
  hold.lid_triangles = submesh(skin.points(), lids);
  hold.strays = submesh(mesh.vertices, strays);
  hold.wall.deviation = hold.strays.deviation = mesh.deviation;
  hold.openness = mesh_area(hold.lid_triangles) / mesh_area(hold.wall);
  return hold;
}

}  // namespace
}  // namespace vessel

std::optional<Hold> hold_of(const Mesh& vessel, VesselWall wall) {
  using namespace vessel;
  if (vessel.triangles.empty()) return std::nullopt;
  const Closure closure = close_openings(vessel, wall);
  const std::vector<Hollow> hollows = hollows_of(closure);
  if (hollows.empty()) return std::nullopt;

  std::vector<Hollow> kept;
  std::size_t left_out = 0;
  for (const Hollow& hollow : hollows) {
    if (is_like(closure, hollow, hollows.front())) {
      kept.push_back(hollow);
    } else if (hollow.volume >= least_mentioned * hollows.front().volume) {
      ++left_out;
    }
  }
  Hold hold = assemble(vessel, wall, closure, kept);
  hold.left_out = left_out;
  hold.relative_size = wall == VesselWall::solid ? hold.volume / mesh_volume(vessel)
                                                 : mesh_area(hold.wall) / mesh_area(vessel);
  return hold;
}

}  // namespace orbpack
