#pragma once

#include <span>

#include "orbpack/packing.h"
#include "run/budget.h"

namespace orbpack {

using Centers = std::vector<Vec3>;

/// The density of the closest packing of all space, π/√18.
inline constexpr double closest_density = 0.7404804896930611;

/// The distances that balls of a radius must keep.
struct Spacing {
  double gap = 0;
  double margin = 0;
  /// The pitch's growth with the radius. It is not 2 when a stock is sized, because the gap and
  /// the margin then shrink with the balls.
  double pitch_slope = 2;
  /// How far a ball may cross the margin. An exact fit in a mesh of rounded numbers needs it.
  double give = 0;
};

/// A container with the rules of the packing: what every solver is given.
class Problem {
 public:
  Problem(const Container& shape, const Spacing& spacing, const StopFlag& stop_flag,
          const Vec3& repeat = Vec3::Zero());

  /// The least distance between two centers.
  double pitch(double radius) const { return spacing_.pitch_slope * radius + spacing_.gap; }
  double pitch_slope() const { return spacing_.pitch_slope; }
  double radius_of_pitch(double pitch) const {
    return (pitch - spacing_.gap) / spacing_.pitch_slope;
  }
  /// The least distance from a center to the wall.
  double clearance(double radius) const {
    return radius + spacing_.margin + traits.deviation - spacing_.give;
  }
  const Spacing& spacing() const { return spacing_; }

  /// By how much the radius that centers allow may fall short of one that was asked for. Exact fits
  /// need some; this is well within what `certify` tolerates.
  double slack(double radius) const { return 2e-10 * std::min(pitch(radius), size()); }
  bool reaches(double allowed, double radius) const { return allowed >= radius - slack(radius); }

  /// The radius R(S) that the centers allow (formula 1.3), if that is at most `bound`. It is
  /// negative when they cannot even keep the gap and the margin.
  double radius_allowed(std::span<const Vec3> centers, double bound) const;
  /// The same, if there were no wall.
  double radius_between(std::span<const Vec3> centers, double bound) const;
  /// The balls at the radius that they allow, up to their own. Adds to `work`.
  Packing measured(Packing soft, Work& work) const {
    work += measuring_work(soft.centers.size());
    soft.radius = radius_allowed(soft.centers, soft.radius);
    return soft;
  }
  Work measuring_work(std::size_t count) const { return count * (200 + distance_work()); }
  /// The work of a query that has no probe to start from.
  Work distance_work() const { return traits.query_cost * (traits.analytic ? 1 : 8); }

  /// The radius at which `count` balls would fill the container to `density`, walls aside.
  double radius_at_density(double count, double density) const;
  double count_at_density(double radius, double density) const;
  /// Roughly how many balls of the radius fit.
  double estimate_count(double radius) const {
    return std::max(1.0, count_at_density(radius, closest_density));
  }
  double size() const { return bounds.sizes().maxCoeff(); }

  const Container& container;
  const Traits traits;
  const Bounds bounds;
  const StopFlag& stop;
  /// The length after which the balls repeat along each axis, or 0. `radius_allowed` ignores it.
  const Vec3 period;

 private:
  Spacing spacing_;
};

}  // namespace orbpack
