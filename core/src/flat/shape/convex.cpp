#include "flat/shape/convex.h"

#include <cassert>

namespace orbpack::flat {

Convex::Convex(const Polygon& corners, double radius)
    : box_(bounds_of(Polygons{corners})), radius_(radius), corners_(corners.size()), blocks_() {
  assert(corners_ >= 2 && corners_ <= most_corners);
  for (std::size_t k = 0; k < most_corners; ++k) {
    const std::size_t from = std::min(k, corners_ - 1);
    const Vec2 normal = left_of(corners[from] - corners[(from + 1) % corners_]).normalized();
    // From all corners, so that the edge holds the piece however its normal was rounded.
    double reach = -HUGE_VAL;
    for (const Vec2& x : corners) reach = std::max(reach, normal.dot(x));
    Block& block = blocks_[k / 4];
    block.x[k % 4] = corners[from].x();
    block.y[k % 4] = corners[from].y();
    block.nx[k % 4] = normal.x();
    block.ny[k % 4] = normal.y();
    block.reach[k % 4] = std::min(reach, radius);
  }
}

Convex Convex::turned(const Rotation& turn, const Bounds2& within) const {
  Convex piece = *this;
  piece.box_.setEmpty();
  for (std::size_t k = 0; 4 * k < corners_; ++k) {
    const Block& from = blocks_[k];
    Block& to = piece.blocks_[k];
    to.x = turn(0, 0) * from.x + turn(0, 1) * from.y;
    to.y = turn(1, 0) * from.x + turn(1, 1) * from.y;
    to.nx = turn(0, 0) * from.nx + turn(0, 1) * from.ny;
    to.ny = turn(1, 0) * from.nx + turn(1, 1) * from.ny;
    piece.box_.extend(Vec2(to.x.minCoeff(), to.y.minCoeff()));
    piece.box_.extend(Vec2(to.x.maxCoeff(), to.y.maxCoeff()));
  }
  piece.box_.clamp(within);
  return piece;
}

Vec2 Convex::support(const Vec2& direction) const {
  Vec2 farthest = corner(0);
  for (std::size_t k = 1; k < corners_; ++k) {
    if (direction.dot(corner(k)) > direction.dot(farthest)) farthest = corner(k);
  }
  return farthest;
}

std::pair<double, double> Convex::span(double y, double wider) const {
  Four low = Four::Constant(box_.min().x() - wider);
  Four high = Four::Constant(box_.max().x() + wider);
  for (std::size_t k = 0; 4 * k < corners_; ++k) {
    const Block& edges = blocks_[k];
    const Four x = (edges.reach + wider - edges.ny * y) / edges.nx;
    low = (edges.nx < 0).select(low.max(x), low);
    high = (edges.nx > 0).select(high.min(x), high);
  }
  return {low.maxCoeff(), high.minCoeff()};
}

std::optional<Interval> blocked(const Convex& a, const Convex& b, const Vec2& offset,
                                const Vec2& direction, double clearance, double slack) {
  constexpr double parallel = 1e-12;
  Interval range{-HUGE_VAL, HUGE_VAL};
  if (const double reach = clearance + a.radius() + b.radius(); reach < HUGE_VAL) {
    const double aside = std::abs(cross(direction, offset));
    if (aside >= reach - slack) return std::nullopt;
    const double half = std::sqrt(reach * reach - aside * aside);
    range = {-direction.dot(offset) - half, -direction.dot(offset) + half};
  }
  const auto narrow = [&](const Eigen::Array4d& apart, const auto& x, const auto& y, bool) {
    for (int k = 0; k < 4; ++k) {
      const double speed = x[k] * direction.x() + y[k] * direction.y();
      if (speed > parallel) {
        range.high = std::min(range.high, (clearance - apart[k]) / speed);
      } else if (speed < -parallel) {
        range.low = std::max(range.low, (clearance - apart[k]) / speed);
      } else if (apart[k] >= clearance - slack) {
        return false;
      }
    }
    return range.high - range.low > slack;
  };
  return a.for_each_axis(b, offset, narrow) ? std::optional(range) : std::nullopt;
}

}  // namespace orbpack::flat
