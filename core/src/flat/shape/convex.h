#pragma once

#include <array>
#include <optional>

#include "orbpack/polygon.h"

// Two convex pieces are apart by at least their separation along any axis. The axes tried are the
// normals of their edges, x and y, and the line between their circles. So a gap needs no offset.

namespace orbpack::flat {

using Rotation = Eigen::Matrix2d;  ///< Or a reflection.

/// What a convex polygon has in common with a box, and with a circle about the origin.
class Convex {
 public:
  static constexpr std::size_t most_corners = 16;

  /// The corners run counterclockwise.
  explicit Convex(const Polygon& corners, double radius = HUGE_VAL);

  /// Turned about the origin, and cut to a box.
  Convex turned(const Rotation& turn, const Bounds2& within) const;

  const Bounds2& box() const { return box_; }
  double radius() const { return radius_; }
  std::size_t corners() const { return corners_; }
  /// The corner that lies farthest in a direction.
  Vec2 support(const Vec2& direction) const;
  /// The least and the greatest x at this y, with the edges moved out by `wider`.
  std::pair<double, double> span(double y, double wider) const;

  /// Calls `visit(separations, x, y, own)` for four axes at a time, until it returns false. The
  /// axes (x, y) point away from the other piece, from whose origin ours is at `offset`. They are
  /// `own` if they turn with this piece. The line between the circles is not among them.
  template <class Visit>
  [[gnu::always_inline]] bool for_each_axis(const Convex& other, const Vec2& offset,
                                            const Visit& visit) const {
    Four apart;
    apart << box_.min() + offset - other.box_.max(), other.box_.min() - offset - box_.max();
    if (!visit(apart, Four(1, 0, -1, 0), Four(0, 1, 0, -1), false)) return false;
    for (std::size_t k = 0; 4 * k < other.corners_; ++k) {
      const Block& edges = other.blocks_[k];
      if (!visit(beyond(edges, offset), edges.nx, edges.ny, false)) return false;
    }
    for (std::size_t k = 0; 4 * k < corners_; ++k) {
      const Block& edges = blocks_[k];
      if (!visit(other.beyond(edges, -offset), -edges.nx, -edges.ny, true)) return false;
    }
    return true;
  }

 private:
  using Four = Eigen::Array4d;

  /// Four corners, and the edges that start there. The last of a piece fills up its block.
  struct Block {
    Four x, y;
    Four nx, ny, reach;  ///< The piece has nx·x + ny·y at most `reach`.
  };

  Vec2 corner(std::size_t k) const { return {blocks_[k / 4].x[k % 4], blocks_[k / 4].y[k % 4]}; }

  /// How far this piece, moved to `at`, lies beyond each of another's edges.
  [[gnu::always_inline]] Four beyond(const Block& edges, const Vec2& at) const {
    Four nearest = Four::Constant(HUGE_VAL);
    for (std::size_t k = 0; 4 * k < corners_; ++k) {
      const auto height = [&](int j) {
        return edges.nx * blocks_[k].x[j] + edges.ny * blocks_[k].y[j];
      };
      nearest = nearest.min(height(0).min(height(1)).min(height(2).min(height(3))));
    }
    return nearest.max(-radius_) + edges.nx * at.x() + edges.ny * at.y() - edges.reach;
  }

  Bounds2 box_;
  double radius_;
  std::size_t corners_;
  std::array<Block, most_corners / 4> blocks_;
};

/// The shortest move that takes a piece clear of another.
struct Penetration {
  double depth;
  Vec2 direction;
  bool own;  ///< Whether it is across an edge of the piece that moves.
};

/// Of `a` at `offset` from `b`, if they are nearer than the clearance.
inline std::optional<Penetration> penetration(const Convex& a, const Convex& b, const Vec2& offset,
                                              double clearance) {
  Penetration least{HUGE_VAL, Vec2::Zero(), false};
  if (a.radius() + b.radius() < HUGE_VAL && !offset.isZero(0)) {
    const double distance = offset.norm();
    least = {clearance + a.radius() + b.radius() - distance, offset / distance, false};
    if (least.depth <= 0) return std::nullopt;
  }
  const auto keep = [&](const Eigen::Array4d& apart, const auto& x, const auto& y, bool own) {
    const double widest = apart.maxCoeff();
    if (widest >= clearance) return false;
    if (clearance - widest >= least.depth) return true;
    int axis = 0;
    for (int k = 1; k < 4; ++k) axis = apart[k] == widest ? k : axis;
    least = {clearance - widest, {x[axis], y[axis]}, own};
    return true;
  };
  return a.for_each_axis(b, offset, keep) ? std::optional(least) : std::nullopt;
}

struct Interval {
  double low, high;
};

/// The t for which `a` at offset + t·direction is nearer to `b` than the clearance, by more than
/// the slack somewhere. The direction has unit length.
std::optional<Interval> blocked(const Convex& a, const Convex& b, const Vec2& offset,
                                const Vec2& direction, double clearance, double slack);

}  // namespace orbpack::flat
