#include "containers/mesh/triangle.h"

namespace orbpack {

Triangle::Foot Triangle::nearest(const Vec3& x) const {
  const Vec3 n = normal();
  const std::array corners{&a, &b, &c};
  Foot best{a, 0};
  double least = std::numeric_limits<double>::infinity();
  for (unsigned k = 0; k < 3; ++k) {
    const unsigned next = (k + 1) % 3;
    const Vec3 edge = *corners[next] - *corners[k];
    const Vec3 offset = x - *corners[k];
    if (edge.cross(offset).dot(n) > 0) continue;  // x is on the inner side of this edge.
    const double share = std::clamp(offset.dot(edge) / edge.squaredNorm(), 0.0, 1.0);
    const double squared = (offset - share * edge).squaredNorm();
    if (squared >= least) continue;
    least = squared;
    best = {*corners[k] + share * edge, (share < 1 ? 1U << k : 0) | (share > 0 ? 1U << next : 0)};
  }
  if (best.corners != 0) return best;
  return {x - n * (n.dot(x - a) / n.squaredNorm()), 0b111};
}

std::optional<Triangle::Crossing> Triangle::crossing(const Line& line) const {
  // Seen along the line, each corner weighs as the area that the opposite edge spans with it.
  const Eigen::Vector2d p = line.across * (a - line.origin);
  const Eigen::Vector2d q = line.across * (b - line.origin);
  const Eigen::Vector2d r = line.across * (c - line.origin);
  const Vec3 weights = Vec3(p.x(), q.x(), r.x()).cross(Vec3(p.y(), q.y(), r.y()));
  const double rounding = 1e-14 * (p.squaredNorm() + q.squaredNorm() + r.squaredNorm());
  if (weights.minCoeff() < -rounding && weights.maxCoeff() > rounding) return std::nullopt;
  if (weights.cwiseAbs().maxCoeff() <= rounding)
    return std::nullopt;  // Edge on: its neighbors tell.
  const Vec3 point = a + (weights[1] * (b - a) + weights[2] * (c - a)) / weights.sum();
  return Crossing{line.direction.dot(point - line.origin),
                  weights.cwiseAbs().minCoeff() > rounding};
}

/// Van Oosterom and Strackee's formula.
double Triangle::solid_angle(const Vec3& x) const {
  const Vec3 p = (a - x).normalized();
  const Vec3 q = (b - x).normalized();
  const Vec3 r = (c - x).normalized();
  return 2 * std::atan2(p.dot(q.cross(r)), 1 + p.dot(q) + q.dot(r) + r.dot(p));
}

ExtentTree triangle_tree(const Mesh& mesh, double margin) {
  std::vector<Extent> extents(mesh.triangles.size());
  for (std::size_t t = 0; t < extents.size(); ++t) {
    const Bounds box = Triangle(mesh, t).box();
    extents[t].box = {box.min().array() - margin, box.max().array() + margin};
  }
  return ExtentTree(extents);
}

}  // namespace orbpack
