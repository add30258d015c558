#include "containers/vessel/directions.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <map>

#include "orbpack/measures.h"

namespace orbpack::vessel {
namespace {

constexpr std::size_t most_flat_normals = 4;
/// Normals that round to the same multiple of this are of one flat area.
constexpr double normal_grain = 1e-4;
/// A lip reaches this much further from the middle than its section does.
constexpr double lip_reach = 1.5;
constexpr int most_pivots = 60;

/// The vertices that can be reached from a section without going below it or far from its middle.
std::vector<Vec3> lip_points(const Skin& skin, const Slicer& slicer, const Section& section,
                             const Ball& within) {
  std::vector<Vec3> points;
  std::vector<bool> seen(skin.points().size());
  for (std::vector<Index> open = section.crossed; !open.empty();) {
    const Index arrival = open.back();
    open.pop_back();
    if (seen[skin.to(arrival)]) continue;
    seen[skin.to(arrival)] = true;
    const Vec3& point = skin.head(arrival);
    if (slicer.is_below(skin.to(arrival)) || (point - within.center).norm() > within.radius)
      continue;
    points.push_back(point);
    for (Index h = skin.next(arrival); h != (arrival ^ 1); h = skin.turn(h)) open.push_back(h);
  }
  return points;
}

}  // namespace

std::vector<Vec3> flat_normals(const Skin& skin) {
  std::map<std::array<double, 3>, Vec3> sums;
  for (Index h = 0; h < skin.halves(); ++h) {
    if (!skin.leads(h)) continue;
    Vec3 normal = skin.normal(h);
    if (normal.dot(Vec3(0.53, 0.31, 0.79)) < 0) normal = -normal;
    const Vec3 key = (normal.normalized() / normal_grain).array().round();
    sums.try_emplace({key.x(), key.y(), key.z()}, Vec3::Zero()).first->second += normal;
  }
  std::vector<Vec3> normals;
  normals.reserve(sums.size());
  for (const auto& [key, sum] : sums) normals.push_back(sum);
  std::ranges::stable_sort(normals, std::greater(), [](const Vec3& v) { return v.squaredNorm(); });
  normals.resize(std::min(normals.size(), most_flat_normals));
  std::erase_if(normals, [](const Vec3& v) { return v.isZero(0); });
  for (Vec3& normal : normals) normal.normalize();
  return normals;
}

std::vector<Vec3> guessed_axes(const Skin& skin) {
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  for (Index h = 0; h < skin.halves(); ++h) {
    if (skin.leads(h)) spread += skin.normal(h) * skin.normal(h).normalized().transpose();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> principal(spread);
  std::vector<Vec3> axes{Vec3::UnitZ()};
  for (const int k : {2, 1, 0}) axes.emplace_back(principal.eigenvectors().col(k));
  axes.insert(axes.end(), {Vec3::UnitY(), Vec3::UnitX(), Vec3::Ones().normalized()});
  for (int k = 0; k < 3; ++k) {
    axes.push_back((Vec3::Ones() - 2 * Vec3::Unit(k)).normalized());
    for (const double side : {1.0, -1.0}) {
      axes.push_back((Vec3::Unit(k) + side * Vec3::Unit((k + 1) % 3)).normalized());
    }
  }
  return axes;
}

// The plate is as low over the section's middle as the lip allows. That is a linear program, and
// the simplex method exchanges the three points that the plate rests on.
Vec3 resting_normal(const Skin& skin, const Rim& section) {
  Vec3 up = section.plane.normal();
  const Slicer slicer(skin, section.plane);
  const Section curve = slicer.through(section.seed);
  Ball around{section.plane.projection(bounds_of(curve.points).center()), 0};
  for (const Vec3& point : curve.points) {
    around.radius = std::max(around.radius, lip_reach * (point - around.center).norm());
  }
  const std::vector<Vec3> lip = lip_points(skin, slicer, curve, around);
  if (lip.empty()) return up;

  // The first three feet stand wide and low, so that the lip replaces them.
  const Vec3 u = up.unitOrthogonal();
  const Vec3 v = up.cross(u);
  std::array<Vec3, 3> feet = {4 * u, 4 * v - 3 * u, -4 * v - 3 * u};
  for (Vec3& foot : feet) foot = around.center + around.radius * (foot - 100 * up);
  const auto flattened = [&](const Vec3& x) {
    return Vec3(u.dot(x - around.center), v.dot(x - around.center), around.radius);
  };
  Vec3 normal = up;
  for (int pivot = 0; pivot < most_pivots; ++pivot) {
    const Vec3 top = std::ranges::max(lip, {}, [&](const Vec3& x) { return normal.dot(x); });
    if (normal.dot(top - feet[0]) <= skin.tolerance()) break;
    Eigen::Matrix3d basis;
    basis << flattened(feet[0]), flattened(feet[1]), flattened(feet[2]);
    const Eigen::Array3d loads = basis.inverse() * flattened(around.center);
    const Eigen::Array3d relief = basis.inverse() * flattened(top);
    Eigen::Index leaving = 0;
    (relief > 1e-9).select(loads / relief, HUGE_VAL).minCoeff(&leaving);
    feet[leaving] = top;
    normal = (feet[1] - feet[0]).cross(feet[2] - feet[0]).normalized();
  }
  return normal.dot(up) > 0 ? normal : up;
}

}  // namespace orbpack::vessel
