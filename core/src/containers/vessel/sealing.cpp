// A vessel that is swollen by a radius has no cracks narrower than twice that. Its hold is where
// the center of a ball of that radius is caught, and such balls sweep out the hold of the vessel
// itself.

#include <algorithm>

#include "containers/mesh/triangle.h"
#include "containers/vessel/isosurface.h"
#include "orbpack/vessel.h"
#include "orbpack/wall/sheet.h"

namespace orbpack {
namespace vessel {
namespace {

/// The cells on the sides of the vessel's box, which bound the triangles of any surface in it.
constexpr double side_cells = 8000;
/// In cells. With less than one, the grid would miss a thin wall.
constexpr std::array swelling_radii = {1.0, 2.0, 4.0};
/// Volumes that differ by less are alike, for all that `sheltered_volume` and the grid can tell.
constexpr double clearly_more = 1.25;

Bounds widened(const Bounds& box, double by) {
  return {box.min().array() - by, box.max().array() + by};
}

std::optional<Hold> hold_for_balls(const Container& material, double radius, double cell) {
  const auto swollen = [&](const Vec3& x) { return material.distance(x) + radius; };
  const std::optional<Hold> caught =
      hold_of(isosurface(swollen, widened(material.bounds(), radius), cell), VesselWall::solid);
  if (!caught) return std::nullopt;

  // The lids lie on the swollen rims, a radius beyond the true ones.
  const auto centers = make_mesh_container(caught->wall);
  const auto lids = caught->lids.empty() ? nullptr : make_sheet(caught->lid_triangles);
  const auto swept = [&](const Vec3& x) {
    const double below_rims = lids ? std::abs(lids->distance(x)) - 1.001 * radius : HUGE_VAL;
    return std::min(centers->distance(x) + radius, below_rims);
  };
  Hold hold;
  hold.wall = isosurface(swept, widened(centers->bounds(), radius), cell);
  if (hold.wall.triangles.empty()) return std::nullopt;
  hold.volume = mesh_volume(hold.wall);
  hold.openness = caught->openness;
  hold.left_out = caught->left_out;
  hold.relative_size = hold.volume / material.volume();
  return hold;
}

}  // namespace
}  // namespace vessel

std::optional<SealedHold> sealed_hold_of(const Container& material, double capacity) {
  using namespace vessel;
  const Vec3 sides = material.bounds().sizes();
  const double cell = std::sqrt(2 * sides.dot(Vec3(sides.y(), sides.z(), sides.x())) / side_cells);
  const double sheltered = sheltered_volume(material);
  std::optional<SealedHold> sealed;
  for (const double cells : swelling_radii) {
    if (sheltered <= clearly_more * capacity) break;
    std::optional<Hold> hold = hold_for_balls(material, cells * cell, cell);
    if (!hold || hold->volume <= clearly_more * capacity) continue;
    capacity = hold->volume;
    sealed = {std::move(*hold), 2 * cells * cell};
  }
  return sealed;
}

}  // namespace orbpack
