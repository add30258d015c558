#include "drawing/dxf/plane.h"

#include <algorithm>

#include "orbpack/errors.h"

namespace orbpack::drawing {
namespace {

/// Whether it both rises and is seen from above.
bool is_slanted(const std::vector<Vec3>& points) {
  Bounds box;
  for (const Vec3& x : points) box.extend(x);
  const double width = box.sizes().head<2>().norm();
  constexpr double level = 0.01;  // It shortens a line by 5e-5 of its length.
  return width > fit_tolerance && box.sizes().z() > std::max(level * width, fit_tolerance);
}

/// Of the plane that holds all the points, if there is one.
std::optional<Vec3> common_normal(const std::vector<Vec3>& points) {
  const auto farthest = [&](const auto& distance) -> Vec3 {
    return std::ranges::max(points, {}, [&](const Vec3& x) { return distance(x - points[0]); }) -
           points[0];
  };
  const Vec3 along = farthest([](const Vec3& v) { return v.norm(); });
  const Vec3 across = farthest([&](const Vec3& v) { return v.cross(along).norm(); });
  const Vec3 normal = along.cross(across).normalized();
  const Vec3 off = farthest([&](const Vec3& v) { return std::abs(v.dot(normal)); });
  if (normal.isZero() || std::abs(off.dot(normal)) > fit_tolerance) return std::nullopt;
  return normal;
}

}  // namespace

std::optional<Transform> turn_to_page(Plotter& plotter) {
  std::vector<Vec3> points;
  std::size_t slanted = 0;
  for (const std::vector<Vec3>& skeleton : plotter.skeletons()) {
    points.insert(points.end(), skeleton.begin(), skeleton.end());
    slanted += is_slanted(skeleton) ? 1 : 0;
  }
  if (!is_slanted(points)) return std::nullopt;

  if (const std::optional<Vec3> normal = common_normal(points)) {
    // With z up, as the views from the front and from the right have it.
    const Vec3 toward_viewer = normal->dot(Vec3(1, -2, 4)) < 0 ? Vec3(-*normal) : *normal;
    const Vec3 right = Vec3::UnitZ().cross(toward_viewer).normalized();
    Transform turn = Transform::Identity();
    turn.linear() << right.transpose(), toward_viewer.cross(right).transpose(),
        toward_viewer.transpose();
    return turn;
  }
  constexpr double few = 0.1;
  if (slanted > few * plotter.skeletons().size()) {
    throw InputError("it is a 3D model, and no flat drawing; export a face of it, or use STEP");
  }
  plotter.drawing().notices.add(
      "its curves are not in one plane, and are taken as seen from above");
  return std::nullopt;
}

}  // namespace orbpack::drawing
