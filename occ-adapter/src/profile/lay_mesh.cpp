#include <algorithm>

#include "orbpack/mesh_profile.h"
#include "orbpack/mesh_tools.h"
#include "orbpack/regions.h"
#include "profile/lay.h"

namespace orbpack::profiling {
namespace {

/// A triangle that is no higher is level, and one that looks no wider from above is upright.
constexpr double least_slant = 0.01;

/// The integral of x xᵀ over a triangle with these corners as its columns.
Eigen::Matrix4d triangle_moments(const Eigen::Matrix3d& corners, double area) {
  const Eigen::Matrix<double, 4, 3> x = corners.colwise().homogeneous();
  return area / 12 * x * (Eigen::Matrix3d::Identity() + Eigen::Matrix3d::Ones()) * x.transpose();
}

}  // namespace

std::optional<Lying> lay(const Mesh& mesh, const Sides& sides) {
  Lying lying{flat_shape(mesh, sides.up), sides.top_area, sides.bottom_area, mesh_volume(mesh)};
  lying.shape.thickness = rounded(lying.shape.thickness);
  const Region& region = lying.shape.profile.region;
  lying.hidden_area = -area_of(region);
  Eigen::Matrix4d floors = Eigen::Matrix4d::Zero();
  for (const auto& [a, b, c] : mesh.triangles) {
    Eigen::Matrix3d corners;
    corners << mesh.vertices[a], mesh.vertices[b], mesh.vertices[c];
    const Vec3 u = corners.col(1) - corners.col(0), v = corners.col(2) - corners.col(0);
    const Vec3 normal = u.cross(v) / 2;
    const double seen = normal.dot(sides.up);
    lying.hidden_area += std::abs(seen) / 2;
    const double longest = std::max(u.cross(sides.up).norm(), v.cross(sides.up).norm());
    if (2 * std::abs(seen) <= least_slant * longest) continue;
    const Vec3 heights = (corners.colwise() - sides.bottom).transpose() * sides.up;
    if (heights.maxCoeff() - heights.minCoeff() > least_slant) {
      lying.features.insert(Feature::slanted_facets);
      lying.unseen_faces += triangle_moments(corners, normal.norm());
    } else if (std::min(heights[0], sides.thickness - heights[0]) > least_slant) {
      floors += triangle_moments(corners, normal.norm());
    }
  }
  if (lying.hidden_area > 1e-5 * sides.size * length_of(region)) {
    lying.features.insert(Feature::undercut);
    lying.unseen_faces += floors;
  }
  return lying;
}

Lying with_arcs(Lying mesh, double tolerance) {
  const auto fit = [&](Region& region) {
    for (Loop& loop : region) {
      loop = simplified(fit_arcs(polygon_of(loop, tolerance), true, tolerance), tolerance / 10);
    }
  };
  fit(mesh.shape.profile.region);
  for (Pocket& pocket : mesh.shape.profile.pockets) fit(pocket.region);
  mesh.shape.deviation += tolerance;
  return mesh;
}

}  // namespace orbpack::profiling
