#pragma once

#include <functional>

#include "solid/polynomial.h"
#include "solid/trim.h"

namespace orbpack {

/// A point of a patch, with its derivatives by the local parameters s and t.
struct PatchJet {
  Vec3 point, s, t, ss, st, tt;

  Vec3 normal() const { return s.cross(t); }
};

/// A nearly flat piece of a surface, as a polynomial in local parameters from -1 to 1.
class Patch {
 public:
  /// Copies a rectangle of a surface. Coefficients below `noise` are dropped.
  Patch(const std::function<Vec3(const Vec2&)>& surface, const Rectangle& cell, double noise);

  const Rectangle& cell() const { return cell_; }
  Vec2 parameters(const Vec2& local) const {
    return cell_.center() + cell_.sizes().cwiseProduct(local) / 2;
  }
  Vec2 local_of(const Vec2& uv) const {
    return 2 * (uv - cell_.center()).cwiseQuotient(cell_.sizes());
  }

  PatchJet at(const Vec2& local) const;
  const Extent& extent() const { return extent_; }
  /// No point of the patch is nearer to x than this.
  double least_distance(const Vec3& x) const;

  /// A descent stops just short of the border, because on a pole it could not turn.
  static constexpr double border = 1 - 1e-8;
  static bool on_border(const Vec2& local) {
    return local.lpNorm<Eigen::Infinity>() > border - 1e-12;
  }

  /// Moves `local` downhill to the nearest point to x, which may be on the border, and returns it.
  PatchJet descend(const Vec3& x, Vec2& local) const;

  /// Calls `hit(local, jet)` where the line passes through the patch, perhaps twice for one place.
  template <class OnHit>
  void pierce(const Line& line, const OnHit& hit) const {
    PatchJet jet;
    const Starts all = starts(line);
    for (Vec2 local : all.colwise()) {
      if (meet(line, local, jet)) hit(local, jet);
    }
  }

 private:
  using Starts = Eigen::Matrix<double, 2, Eigen::Dynamic, 0, 2, 3>;

  void measure();
  Starts starts(const Line& line) const;
  bool meet(const Line& line, Vec2& local, PatchJet& jet) const;

  std::array<Coefficients, order> coefficients_;  ///< By power of s, then of t.
  int s_count_ = 1, t_count_ = 1;
  Rectangle cell_;
  Extent extent_;
  Eigen::Matrix3d frame_;  ///< Its rows are the axes of `slab_`; the last is the mean normal.
  Bounds slab_;            ///< A thin box around the patch.
};

}  // namespace orbpack
