#include <algorithm>

#include "occt/failure.h"
#include "orbpack/chebyshev_center.h"
#include "orbpack/model.h"
#include "output/farthest_points.h"

namespace orbpack {
namespace {

// The search ends when the ball around the shape is this close to the ball around its points.
constexpr double relative_tolerance = 1e-10;
// Most shapes take a few rounds. The ball encloses the shape after any number of them.
constexpr int most_rounds = 60;

/// The smallest ball around some points of the shape is too small, and the ball with its center
/// that reaches the shape's farthest point is too large. Adding the farthest points closes the gap.
Ball enclosing_ball(const TopoDS_Shape& shape) {
  std::vector<Vec3> points = output::farthest_points(shape, Vec3::Zero());
  Ball best{Vec3::Zero(), std::numeric_limits<double>::infinity()};
  for (int round = 0; round < most_rounds; ++round) {
    const Ball inner = smallest_enclosing_ball(points);
    Ball outer = inner;
    for (const Vec3& x : output::farthest_points(shape, inner.center)) {
      const double distance = (x - inner.center).norm();
      if (distance > inner.radius) points.push_back(x);
      outer.radius = std::max(outer.radius, distance);
    }
    if (outer.radius < best.radius) best = outer;
    if (best.radius <= inner.radius * (1 + relative_tolerance)) break;
  }
  return best;
}

}  // namespace

Part make_part(const Body& body) {
  Part part{body, {}, measure(body).volume};
  if (!(part.volume > 0)) throw InputError("the part has no volume");
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) {
    part.ball = smallest_enclosing_ball(mesh->vertices);
  } else {
    part.ball = or_throw<InputError>("the part's faces cannot be measured", [&] {
      return enclosing_ball(std::get<TopoDS_Shape>(body.geometry));
    });
  }
  return part;
}

}  // namespace orbpack
