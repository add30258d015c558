#include "nest/shape/ridges.h"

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

}  // namespace orbpack::nesting
