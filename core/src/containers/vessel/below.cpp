#include <algorithm>

#include "containers/mesh/weld.h"
#include "containers/vessel/closure.h"

namespace orbpack {

// Turned inside out, the mesh is a vessel, and the level is a lid on it.
std::optional<Mesh> mesh_below(const Mesh& closed, double level) {
  using namespace vessel;
  Mesh everted = closed;
  for (auto& triangle : everted.triangles) std::swap(triangle[0], triangle[1]);
  Closure closure(Skin(everted, VesselWall::solid));
  const Skin& skin = closure.skin();
  const Plane plane(Vec3::UnitZ(), -level);
  const Slicer slicer(skin, plane);
  for (const Section& section : slicer.all()) {
    if (section.area > 0 && !closure.cover({plane, section.area, 0, section.crossed[0], {}, {}})) {
      return std::nullopt;
    }
  }

  const auto is_below = [&](Index vertex) { return slicer.is_below(vertex); };
  Triangles kept;
  for (Index h = 0; h < skin.halves(); ++h) {
    const Facet face = skin.back_of(h);
    if (skin.leads(h) && std::ranges::any_of(face, is_below)) kept.push_back(face);
  }
  for (const Closure::Cover& cover : closure.covers()) append(kept, cover.triangles);
  Mesh below = submesh(skin.points(), kept);
  below.deviation = closed.deviation;
  return below;
}

}  // namespace orbpack
