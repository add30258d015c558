#include "relax/problem.h"

#include "orbpack/errors.h"
#include "relax/cell_grid.h"

namespace orbpack {

Problem::Problem(const Container& shape, const Spacing& spacing, const StopFlag& stop_flag,
                 const Vec3& repeat)
    : container(shape),
      traits(shape.traits()),
      bounds(shape.bounds()),
      stop(stop_flag),
      period(repeat),
      spacing_(spacing) {
  if (!(shape.volume() > 0 && std::isfinite(shape.volume()))) {
    throw InputError("the container has no volume");
  }
  if (bounds.isEmpty() || !bounds.sizes().allFinite()) {
    throw InputError("the container's bounds are empty or not finite");
  }
}

double Problem::radius_allowed(std::span<const Vec3> centers, double bound) const {
  double radius = bound;
  std::vector<Contact> contacts;
  for (const Vec3& center : centers) {
    container.contacts(center, clearance(radius), contacts);
    for (const Contact& contact : contacts)
      radius = std::min(radius, contact.distance - clearance(0));
  }
  return radius_between(centers, radius);
}

double Problem::radius_between(std::span<const Vec3> centers, double bound) const {
  if (pitch(bound) <= 0) return bound;
  // Some two of many centers are close, so the reach soon shrinks to these cells.
  const double side = std::min(pitch(bound), pitch(radius_at_density(centers.size(), 1)));
  double least = pitch(bound);
  CellGrid grid(bounds, side, centers.size());
  for (const Vec3& center : centers) {
    least = grid.distance_to_nearest(center, least);
    grid.add(center);
  }
  return least < pitch(bound) ? radius_of_pitch(least) : bound;
}

double Problem::radius_at_density(double count, double density) const {
  return radius_of_pitch(std::cbrt(density * container.volume() / (count * ball_volume(0.5))));
}

double Problem::count_at_density(double radius, double density) const {
  return density * container.volume() / ball_volume(pitch(radius) / 2);
}

}  // namespace orbpack
