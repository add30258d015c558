#include "orbpack/cutting.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "orbpack/flat_parts.h"
#include "orbpack/measures.h"
#include "orbpack/triangulate.h"

namespace orbpack {
namespace {

/// The lowest and the highest of a mesh's vertices.
Eigen::AlignedBox1d heights_along(const Mesh& mesh, const Vec3& direction) {
  Eigen::AlignedBox1d heights;
  for (const Vec3& x : mesh.vertices) heights.extend(Eigen::Matrix<double, 1, 1>(direction.dot(x)));
  return heights;
}

double width_along(const Mesh& mesh, const Vec3& direction) {
  return heights_along(mesh, direction).sizes()[0];
}

double diagonal_of(const Mesh& mesh) { return bounds_of(mesh.vertices).diagonal().norm(); }

}  // namespace

CutPlate cut_plate(const Body& stock, const Vec3& normal) {
  int across = 0;
  normal.cwiseAbs().maxCoeff(&across);
  const Vec3 first = Vec3::Unit(across == 0 ? 1 : 0);
  const Vec3 second = Vec3::Unit(across == 2 ? 1 : 2);
  const Vec3 out = normal.dot(first.cross(second)) > 0 ? normal : Vec3(-normal);
  const Vec3 right = (first - first.dot(out) * out).normalized();

  const Eigen::AlignedBox1d heights = heights_along(triangulate(stock), out);
  Pose frame = Pose::Identity();
  frame.linear() << right, out.cross(right), out;
  frame.translation() = heights.center()[0] * out;
  return {stock, frame, heights.sizes()[0]};
}

Flatness flatness(const Mesh& part, const CutPlate& plate) {
  std::vector<Vec3> areas;
  double volume = 0;
  for (const auto& [a, b, c] : part.triangles) {
    const Vec3& corner = part.vertices[a];
    areas.emplace_back((part.vertices[b] - corner).cross(part.vertices[c] - corner) / 2);
    volume += areas.back().dot(corner - part.vertices.front()) / 3;
  }

  // A flat face shows in the largest triangles, unless it is a narrow rim along an axis.
  constexpr std::size_t most_faces = 100;
  std::vector<Vec3> normals(std::min(most_faces, areas.size()));
  std::ranges::partial_sort_copy(areas, normals, [](const Vec3& first, const Vec3& second) {
    return first.squaredNorm() > second.squaredNorm();
  });
  normals.insert(normals.end(), {Vec3::UnitZ(), Vec3::UnitY(), Vec3::UnitX()});

  constexpr double whole = 0.999;  // The share of its prism that a part with one outline fills.
  const double size = diagonal_of(part);
  Flatness best{std::numeric_limits<double>::infinity(), false, false};
  for (const Vec3& area : normals) {
    const Vec3 normal = area.normalized();
    const double width = width_along(part, normal);
    const bool nearer =
        std::abs(width - plate.thickness) < std::abs(best.thickness - plate.thickness);
    const bool as_thick = is_as_thick(width, plate.thickness, size);
    if (!(width > 0) || !(nearer || as_thick)) continue;
    double shadow = 0;
    for (const Vec3& facet : areas) shadow += std::max(0.0, facet.dot(normal));
    best = {width, as_thick, volume > whole * shadow * width};
    if (best.spans && best.one_outline) break;
  }
  return best;
}

bool spans(const Mesh& part, const Pose& pose, const CutPlate& plate) {
  const Vec3 normal = pose.linear().transpose() * plate.frame.linear().col(2);
  return is_as_thick(width_along(part, normal), plate.thickness, diagonal_of(part));
}

}  // namespace orbpack
