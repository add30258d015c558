#pragma once

#include <TopoDS_Face.hxx>
#include <optional>
#include <vector>

#include "orbpack/wall/wall.h"

namespace orbpack {

using Rectangle = Eigen::AlignedBox2d;

/// The part of a surface's parameter plane that a face covers, as fine polygons.
class Trim {
 public:
  /// On the surface, the polygons are within `tolerance` of the face's outline.
  Trim(const TopoDS_Face& face, double tolerance);

  const Rectangle& bounds() const { return bounds_; }
  bool contains(const Vec2& uv) const;
  /// The middle of the widest stretch of the face at this share of its range of v, if there is one.
  std::optional<Vec2> inner_point(double share) const;
  /// Whether the outline passes through a rectangle.
  bool cuts(const Rectangle& rectangle) const;

  /// The values of v, ascending and with the rectangle's own, between which the outline runs
  /// straight through a rectangle.
  std::vector<double> breaks(const Rectangle& rectangle) const;
  /// Replaces `ends` with the values of u, ascending, at which a line of constant v enters and
  /// leaves the face.
  void stretches(double v, std::vector<double>& ends) const;

 private:
  struct Segment {
    Vec2 from, to;

    /// Where it crosses a line of constant v, if it does.
    std::optional<double> u_at(double v) const {
      if ((from.y() > v) == (to.y() > v)) return std::nullopt;
      return from.x() + (to.x() - from.x()) * (v - from.y()) / (to.y() - from.y());
    }
  };

  std::size_t band_of(double v) const;

  Rectangle bounds_;
  /// The segments that reach into each of equal bands of v.
  std::vector<std::vector<Segment>> bands_;
};

}  // namespace orbpack
