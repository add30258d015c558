#include "nest/shape/edges.h"

#include <algorithm>
#include <numbers>

#include "containers/mesh/sides.h"
#include "containers/mesh/triangle.h"

namespace orbpack::nesting {
namespace {

/// An edge that bends by less is flat: this is the noise of single precision.
constexpr double least_bend = 1e-6;
constexpr double right_angle = std::numbers::pi / 2;

Vec3 facing(const Mesh& mesh, const Side& side) {
  return Triangle(mesh, side.triangle).normal().normalized();
}

Vec3 flattened(const Vec3& x) { return {x.x(), x.y(), 0}; }

}  // namespace

std::vector<Ridge> ridges_of(const Mesh& mesh) {
  std::vector<Ridge> ridges;
  MeshEdges(mesh).each([&](MeshEdge sides) {
    Ridge ridge{mesh.vertices[sides[0].low], mesh.vertices[sides[0].high], right_angle};
    if (!sides[0].ascending) std::swap(ridge.from, ridge.to);
    if (sides.size() == 2) {
      const Vec3 own = facing(mesh, sides[0]);
      const Vec3 other = facing(mesh, sides[1]);
      const double sine = own.cross(other).dot((ridge.to - ridge.from).normalized());
      ridge.inward = -(own + other).normalized();
      if (!own.isZero() && !other.isZero()) ridge.bend = std::atan2(sine, own.dot(other));
    }
    if (ridge.bend > least_bend) ridges.push_back(ridge);
  });
  return ridges;
}

std::vector<Ridge> contours_of(const Mesh& mesh) {
  std::vector<Ridge> contours;
  MeshEdges(mesh).each([&](MeshEdge sides) {
    const std::size_t up = std::ranges::count_if(
        sides, [&](const Side& side) { return facing(mesh, side).z() > least_bend; });
    if (up == 0 || (up == 2 && sides.size() == 2)) return;
    contours.push_back({flattened(mesh.vertices[sides[0].low]),
                        flattened(mesh.vertices[sides[0].high]), right_angle});
  });
  return contours;
}

std::vector<Ridge> section_of(const Mesh& mesh) {
  std::vector<Ridge> section;
  for (const auto& corners : mesh.triangles) {
    std::vector<Vec3> ends;
    for (int k = 0; k < 3; ++k) {
      const Vec3& a = mesh.vertices[corners[k]];
      const Vec3& b = mesh.vertices[corners[(k + 1) % 3]];
      if ((a.z() < 0) != (b.z() < 0)) ends.push_back(flattened(a + a.z() / (a - b).z() * (b - a)));
    }
    if (!ends.empty()) section.push_back({ends[0], ends[1], right_angle});
  }
  return section;
}

std::vector<Ridge> in_pieces(const std::vector<Ridge>& ridges, double longest) {
  std::vector<Ridge> pieces;
  for (const auto& [from, to, bend, inward] : ridges) {
    const int count = static_cast<int>(std::ceil((to - from).norm() / longest));
    Vec3 start = from;
    for (int k = 1; k <= count; ++k) {
      const Vec3 end = k == count ? to : Vec3(from + (to - from) * k / count);
      pieces.push_back({start, end, bend, inward});
      start = end;
    }
  }
  return pieces;
}

Mesh moved(const Pose& pose, Mesh mesh) {
  for (Vec3& x : mesh.vertices) x = pose * x;
  return mesh;
}

}  // namespace orbpack::nesting
