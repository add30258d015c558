#include "nest/lifting.h"

#include <algorithm>
#include <optional>

namespace orbpack {
namespace {

/// A direction with less than this in the free ones is not free.
constexpr double least_freedom = 1e-7;

/// The points `origin + free · y`, where `free` is a projection.
struct Subspace {
  Vec3 origin = Vec3::Zero();
  Eigen::Matrix3d free = Eigen::Matrix3d::Identity();

  /// Those with normal·x = level. The new origin is again the point nearest to zero.
  std::optional<Subspace> on_plane(const Vec3& normal, double level) const {
    const Vec3 way = free * normal;
    if (way.norm() < least_freedom) return std::nullopt;
    return Subspace{origin + way * ((level - normal.dot(origin)) / way.squaredNorm()),
                    free - way * way.transpose() / way.squaredNorm()};
  }
};

/// The shortest step in the subspace that gives every lift, by Seidel's recursion: a lift that the
/// best step so far fails is met exactly by the new one.
std::optional<Vec3> least_step(const Subspace& space, std::span<const Lift> lifts,
                               double rounding) {
  std::optional<Vec3> step = space.origin;
  for (std::size_t k = 0; k < lifts.size() && step; ++k) {
    if (lifts[k].normal.dot(*step) >= lifts[k].least - rounding) continue;
    const std::optional<Subspace> plane = space.on_plane(lifts[k].normal, lifts[k].least);
    step = plane ? least_step(*plane, lifts.first(k), rounding) : std::nullopt;
  }
  return step;
}

Vec3 step_of(std::span<const Lift> lifts, double shortest_edge, double deflection) {
  const double rounding = 1e-6 * deflection;
  Subspace in_flats;
  for (const Lift& lift : lifts) {
    if (lift.flat) in_flats = in_flats.on_plane(lift.normal, 0).value_or(in_flats);
  }
  const std::optional<Vec3> slide = least_step(in_flats, lifts, rounding);
  if (slide && slide->norm() < std::max(0.45 * shortest_edge, 4 * deflection)) return *slide;
  // A knife's edge needs a long step. Beyond this it is a fold in the mesh, which asks too much.
  constexpr double longest = 50;
  const std::optional<Vec3> step = least_step({}, lifts, rounding);
  if (step && step->norm() < longest * deflection) return *step;
  Vec3 mean = Vec3::Zero();
  for (const Lift& lift : lifts) mean += lift.normal;
  return 2 * std::ranges::max(lifts, {}, &Lift::least).least * mean.normalized();
}

}  // namespace

double lift_vertices(Mesh& mesh, std::span<const Lift> lifts, double deflection) {
  std::vector<std::vector<Lift>> asked(mesh.vertices.size());
  std::vector<double> shortest(mesh.vertices.size(), HUGE_VAL);
  for (std::size_t t = 0; t < lifts.size(); ++t) {
    if (lifts[t].normal.isZero()) continue;
    const auto& corners = mesh.triangles[t];
    for (int k = 0; k < 3; ++k) {
      asked[corners[k]].push_back(lifts[t]);
      const Vec3& x = mesh.vertices[corners[k]];
      for (const int other : {(k + 1) % 3, (k + 2) % 3}) {
        const double length = (mesh.vertices[corners[other]] - x).norm();
        if (!lifts[t].flat) shortest[corners[k]] = std::min(shortest[corners[k]], length);
      }
    }
  }
  double longest = 0;
  for (std::size_t v = 0; v < asked.size(); ++v) {
    const Vec3 step = step_of(asked[v], shortest[v], deflection);
    mesh.vertices[v] += step;
    longest = std::max(longest, step.norm());
  }
  return longest;
}

}  // namespace orbpack
