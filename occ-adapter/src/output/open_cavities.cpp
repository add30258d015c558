#include "orbpack/open_cavities.h"

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <GProp_GProps.hxx>
#include <algorithm>
#include <array>
#include <cmath>
#include <gp_Ax2.hxx>

#include "occt/failure.h"
#include "occt/points.h"
#include "output/solids.h"
#include "space/booleans.h"

namespace orbpack {
namespace {

/// Along each axis, from the center to the nearer face; negative beyond it.
Vec3 depths_in(const Bounds& box, const Vec3& center) {
  return (center - box.min()).cwiseMin(box.max() - center);
}

/// Whether the ball crosses a face of the box, or may lie in a corner that a larger one cuts off.
bool needs_cutting(const Ball& ball, const Bounds& box, double largest_radius) {
  const Vec3 depths = depths_in(box, ball.center);
  return depths.minCoeff() < ball.radius || depths.maxCoeff() < largest_radius;
}

/// STEP's readers mistake a face that a seam cuts aslant. So a pole points out through the face
/// that cuts deepest, and the seam toward the next one.
TopoDS_Shape cutting_sphere(const Ball& ball, const Bounds& box) {
  const Vec3 depths = depths_in(box, ball.center);
  std::array axes{0, 1, 2};
  std::ranges::stable_sort(axes, {}, [&](int axis) { return depths[axis]; });
  const auto outward = [&](int axis) {
    const double sign = ball.center[axis] > box.center()[axis] ? 1 : -1;
    return gp_Dir(to_point(sign * Vec3::Unit(axis)).XYZ());
  };
  return BRepPrimAPI_MakeSphere(gp_Ax2(to_point(ball.center), outward(axes[0]), outward(axes[1])),
                                ball.radius);
}

double piece_volume(const TopoDS_Shape& shape) {
  constexpr double accuracy = 1e-7;
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties, accuracy);
  return properties.Mass();
}

/// A boolean can fail silently, so its result is measured.
bool is_sound(const TopoDS_Shape& shape, double volume) {
  constexpr double tolerance = 1e-5;
  return BRepCheck_Analyzer(shape).IsValid() &&
         std::abs(piece_volume(shape) / volume - 1) < tolerance;
}

}  // namespace

Model with_open_cavities(Model model, const Bounds& box) {
  if (!model.container) throw InputError("cavities need a container");
  const Packing& all = model.packing;
  constexpr const char* failed =
      "the balls that cross a periodic face cannot be cut out of the box";
  or_throw(failed, [&] {
    Packing closed{all.radius, {}};
    space::Shapes tools;
    double left = box.volume();
    for (std::size_t i = 0; i < all.centers.size(); ++i) {
      const Ball ball{all.centers[i], all.radius_of(i)};
      if (needs_cutting(ball, box, all.radius)) {
        tools.push_back(cutting_sphere(ball, box));
        // A ball and its images take its volume out of the box, once.
        if ((ball.center.array() >= box.min().array() && ball.center.array() < box.max().array())
                .all())
          left -= ball_volume(ball.radius);
        continue;
      }
      closed.centers.push_back(ball.center);
      if (all.mixed()) closed.radii.push_back(ball.radius);
    }
    if (tools.empty()) return;

    space::Shapes pieces = space::cut({output::solid_of(*model.container)}, tools);
    if (pieces.empty() || !is_sound(space::together(pieces), left)) {
      throw OutputError(std::string(failed) + "; try another seed");
    }
    std::iter_swap(pieces.begin(), std::ranges::max_element(pieces, {}, piece_volume));
    model.container->geometry = space::together(pieces);
    model.packing = closed.mixed() ? mixed_packing(closed.centers, closed.radii) : closed;
    model.margin = 0;  // The facets of a hollow lie within it, and so break no cavity open.
  });
  return model;
}

}  // namespace orbpack
