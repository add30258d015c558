#include "containers/vessel/closure.h"
#include "containers/vessel/excerpt.h"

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

  Excerpt below(skin.points());
  for (Index h = 0; h < skin.halves(); ++h) {
    if (skin.leads(h) && (slicer.is_below(skin.from(h)) || slicer.is_below(skin.to(h)) ||
                          slicer.is_below(skin.to(skin.next(h))))) {
      below.add_face(skin, h);
    }
  }
  for (const Closure::Cover& cover : closure.covers()) {
    for (const auto& triangle : cover.triangles) below.add(triangle);
  }
  below.mesh.deviation = closed.deviation;
  return std::move(below.mesh);
}

}  // namespace orbpack
