#pragma once

#include <BRepAdaptor_Surface.hxx>
#include <optional>

#include "solid/trim.h"

namespace orbpack {

/// A plane, cylinder, cone, sphere or torus: a surface whose nearest points have closed forms.
class Elementary {
 public:
  /// Nothing for any other surface.
  static std::optional<Elementary> of(const BRepAdaptor_Surface& surface);

  struct Foot {
    Vec3 point;
    Vec3 normal;  ///< Along ∂u × ∂v, of unit length.
    double distance;
  };

  struct Feet {
    std::array<Foot, 4> found;
    int count = 0;
    double least = std::numeric_limits<double>::infinity();  ///< The distance to the whole surface.

    std::span<const Foot> all() const { return std::span(found).first(count); }
  };

  /// The points within the trim, and nearer than `limit`, whose normal passes through x. These are
  /// the local minima of the distance, and the far sides of circles around x.
  Feet feet(const Vec3& x, double limit, const Trim& trim) const;

 private:
  /// What is turned about the z axis, but for the plane, which is z = 0.
  enum class Profile { plane, line, circle };

  Elementary(Profile profile, const gp_Ax3& position, double radius = 0, double size = 0);

  void add_meridian(const Vec2& outward, const Vec2& x, double limit, const Trim& trim,
                    Feet& feet) const;

  Profile profile_;
  Vec3 origin_;
  Eigen::Matrix3d axes_;
  double handedness_;
  double radius_;       ///< From the axis to the line at z = 0, or to the circle's center.
  double tube_radius_;  ///< Of the circle.
  Vec2 slope_;          ///< The line's direction, as (radius, z).
};

}  // namespace orbpack
