#include "orbpack/periodic.h"

#include <fmt/core.h>

#include "orbpack/errors.h"

namespace orbpack {

void require_box(const Container& container, const Periodic& periodic) {
  if (!any_axis(periodic)) return;
  const Traits traits = container.traits();
  if (traits.kind != "box") {
    throw InputError(
        fmt::format("only a box can be periodic, and this container's kind is {}", traits.kind));
  }
  const Eigen::Matrix3d along = traits.frame.linear().cwiseAbs();
  if (along.sum() > 3 + 1e-9) {
    throw InputError("a periodic box must have its edges along x, y and z, and this one is turned");
  }
}

Packing with_images(const Container& container, const Packing& packing, const Periodic& periodic) {
  require_box(container, periodic);
  const Bounds box = container.bounds();
  Packing all = packing;
  for (int axis = 0; axis < 3; ++axis) {
    const std::size_t known = periodic[axis] ? all.centers.size() : 0;
    for (std::size_t ball = 0; ball < known; ++ball) {
      const double radius = all.radius_of(ball);
      for (const double side : {-1, 1}) {
        const Vec3 image = all.centers[ball] + side * box.sizes()[axis] * Vec3::Unit(axis);
        if (box.exteriorDistance(image) >= radius) continue;
        all.centers.push_back(image);
        if (all.mixed()) all.radii.push_back(radius);
      }
    }
  }
  return all;
}

}  // namespace orbpack
