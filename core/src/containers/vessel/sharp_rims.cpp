#include <algorithm>

#include "containers/mesh/triangle.h"
#include "containers/vessel/rim.h"

namespace orbpack::vessel {
namespace {

/// The cosine of 35°. The triangles of one smooth face meet at smaller angles.
constexpr double sharp_cosine = 0.82;
/// A lid keeps this angle, in radians, from the faces at its rim.
constexpr double least_lid_angle = 0.02;
/// A warp counts for more than a section's overshoot, so that a flat lid is taken where one fits.
constexpr double warp_penalty = 1.5;

/// The direction from an edge into the face at its left.
Vec3 into_face(const Skin& skin, Index h) {
  return skin.normal(h).cross(skin.head(h) - skin.tail(h)).normalized();
}

bool is_ridge(const Skin& skin, Index h) {
  if (skin.is_border(h)) return true;
  const Vec3 normal = skin.normal(h).normalized();
  return normal.dot(skin.normal(h ^ 1).normalized()) < sharp_cosine &&
         normal.dot(into_face(skin, h ^ 1)) < 0;
}

/// The ridges that close without a branch. The border of an open shell does so whatever ridges end
/// at it.
std::vector<std::vector<Index>> ridge_loops(const Skin& skin) {
  std::vector<bool> ridges(skin.halves());
  for (Index h = 0; h < skin.halves(); h += 2) ridges[h] = ridges[h + 1] = is_ridge(skin, h);
  const auto onward = [&](Index arrival) {
    Index found = absent;
    for (Index h = skin.next(arrival); h != (arrival ^ 1); h = skin.turn(h)) {
      if (!ridges[h] || (skin.is_border(arrival) && !skin.is_border(h))) continue;
      if (found != absent) return absent;
      found = h;
    }
    return found;
  };

  std::vector<std::vector<Index>> loops;
  std::vector<bool> walked(skin.halves() / 2);
  for (Index first = 0; first < skin.halves(); first += 2) {
    std::vector<Index> loop;
    Index h = ridges[first] ? first : absent;
    for (; h != absent && !walked[h / 2]; h = onward(h)) {
      walked[h / 2] = true;
      loop.push_back(h);
    }
    if (h == first && loop.size() >= 3) loops.push_back(std::move(loop));
  }
  return loops;
}

/// Whether a lid across `normal` would leave most of the loop into the air.
bool runs_around_air(const Skin& skin, const std::vector<Index>& loop, const Vec3& normal) {
  double balance = 0;
  for (const Index h : loop) {
    const Vec3 edge = skin.head(h) - skin.tail(h);
    const Vec3 face = into_face(skin, h);
    const Vec3 material = (face + into_face(skin, h ^ 1)).normalized();
    const auto angle = [&](const Vec3& way) {
      return std::atan2(way.cross(material).norm(), way.dot(material));
    };
    const bool in_air = angle(normal.cross(edge)) > angle(face) + least_lid_angle;
    balance += edge.norm() * (in_air ? 1 : -4);
  }
  return balance > 0;
}

/// Finds the edges of a mesh that pass through a lid.
class Piercings {
 public:
  Piercings(const Mesh& mesh, double tolerance)
      : mesh_(mesh), tolerance_(tolerance), tree_(triangle_tree(mesh)) {}

  bool any(const std::vector<Vec3>& points, const Triangles& lid) const {
    bool found = false;
    for (const auto& [a, b, c] : lid) {
      const Mesh one{{points[a], points[b], points[c]}, {{0, 1, 2}}};
      const Triangle piece(one, 0);
      const Bounds box = piece.box();
      tree_.search([&](const Extent& extent) { return !found && extent.box.intersects(box); },
                   [&](std::uint32_t t) { found = found || pierces(t, piece); });
    }
    return found;
  }

 private:
  bool pierces(std::uint32_t t, const Triangle& piece) const {
    const Plane plane(piece.normal().normalized(), piece.a);
    for (int k = 0; k < 3; ++k) {
      const Vec3& a = mesh_.vertices[mesh_.triangles[t][k]];
      const Vec3& b = mesh_.vertices[mesh_.triangles[t][(k + 1) % 3]];
      const auto [low, high] = std::minmax({plane.signedDistance(a), plane.signedDistance(b)});
      if (low > -tolerance_ || high < tolerance_) continue;
      if (piece.crossing({a, (b - a).normalized()})) return true;
    }
    return false;
  }

  const Mesh& mesh_;
  double tolerance_;
  ExtentTree tree_;
};

}  // namespace

std::vector<Rim> sharp_rims(const Skin& skin, const Mesh& mesh) {
  std::vector<Rim> rims;
  std::optional<Piercings> piercings;
  for (std::vector<Index>& loop : ridge_loops(skin)) {
    std::vector<Index> corners;
    corners.reserve(loop.size());
    for (const Index h : loop) corners.push_back(skin.from(h));
    const std::vector<Vec3> points = points_at(skin.points(), corners);
    const Vec3 area = area_vector(points);
    const Plane plane(area.normalized(), points.front());
    if (area.isZero(0) || !runs_around_air(skin, loop, plane.normal())) continue;

    const auto height = [&](const Vec3& x) { return plane.signedDistance(x); };
    const auto [lowest, highest] = std::ranges::minmax(points, {}, height);
    const double warp = height(highest) - height(lowest);
    Triangles lid = span_loops(skin.points(), {corners}, plane.normal()).value_or(Triangles());
    if (!piercings) piercings.emplace(mesh, skin.tolerance());
    if (piercings->any(skin.points(), lid)) lid.clear();
    const double overshoot = warp_penalty * (warp + skin.tolerance()) / std::sqrt(area.norm());
    rims.push_back({plane, area.norm(), overshoot, absent, std::move(loop), std::move(lid),
                    warp <= 2 * skin.tolerance()});
  }
  return rims;
}

}  // namespace orbpack::vessel
