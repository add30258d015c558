#include "fill/bed_space.h"

#include <algorithm>

#include "orbpack/limits.h"
#include "orbpack/shapes.h"

namespace orbpack {

Balls balls_of(const Packing& packing) {
  Balls balls(packing.centers.size());
  for (std::size_t k = 0; k < balls.size(); ++k) {
    balls[k] = {packing.centers[k], packing.radius_of(k)};
  }
  return balls;
}

Packing packing_of(const Balls& balls) {
  std::vector<Vec3> centers(balls.size());
  std::ranges::transform(balls, centers.begin(), &Ball::center);
  return mixed_packing(std::move(centers), radii_of(balls));
}

double volume_of(const Balls& balls) {
  double volume = 0;
  for (const Ball& ball : balls) volume += ball_volume(ball.radius);
  return volume;
}

BedSpace::BedSpace(const Container& shape, const Periodic& periodic)
    : container(shape),
      bounds(shape.bounds()),
      period(bounds.sizes().cwiseProduct(Eigen::Vector3<bool>(periodic.data()).cast<double>())) {
  require_box(shape, periodic);
  if (!any_axis(periodic)) return;
  const double endless = std::min(100 * bounds.sizes().maxCoeff(), max_length);
  open_ = make_box((period.array() > 0).select(endless, bounds.sizes()),
                   {Pose(Eigen::Translation3d(bounds.center())), shape.traits().deviation});
}

Vec3 BedSpace::wrapped(Vec3 x) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (period[axis] == 0) continue;
    x[axis] -= period[axis] * std::floor((x[axis] - bounds.min()[axis]) / period[axis]);
    x[axis] = std::clamp(x[axis], bounds.min()[axis], bounds.max()[axis]);
  }
  return x;
}

Bounds BedSpace::below(double level) const {
  Bounds part = bounds;
  part.max().z() = std::min(level, part.max().z());
  return part;
}

}  // namespace orbpack
