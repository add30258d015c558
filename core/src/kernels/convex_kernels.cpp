#include "kernels/convex_kernels.h"

#include <bit>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/convex_kernels.cpp"
#include <hwy/foreach_target.h>

#include "kernels/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace orbpack::HWY_NAMESPACE {
namespace {

/// Some axes, which point toward our piece, and the separation along each.
struct Axes {
  Real x, y, apart;
};

/// The edges of `host` from the first on, with `guest` at (x, y). `sense` is −1 if the host is
/// ours.
HWY_INLINE Axes edge_axes(const ConvexPiece& host, std::size_t first, const ConvexPiece& guest,
                          double x, double y, double sense) {
  const Real nx = hn::Load(tag, &host.nx[first]);
  const Real ny = hn::Load(tag, &host.ny[first]);
  Real nearest = all(HUGE_VAL);
  for (std::size_t k = 0; k < guest.corners; k += 4) {
    Real heights[4];
    for (std::size_t j = 0; j < 4; ++j) {
      heights[j] = hn::MulAdd(nx, all(guest.x[k + j]), ny * all(guest.y[k + j]));
    }
    nearest =
        hn::Min(hn::Min(nearest, heights[0]), hn::Min(heights[1], hn::Min(heights[2], heights[3])));
  }
  const Real shift = hn::MulAdd(nx, all(sense * x), ny * all(sense * y));
  return {all(sense) * nx, all(sense) * ny,
          hn::Max(nearest, all(-guest.radius)) + (shift - hn::Load(tag, &host.reach[first]))};
}

/// Along the axes of the boxes and of the circles.
HWY_INLINE Penetration coarse_penetration(const ConvexPiece& a, const ConvexPiece& b, double x,
                                          double y, double clearance) {
  const double right = b.high[0] - a.low[0] - x;
  const double left = a.high[0] + x - b.low[0];
  const double up = b.high[1] - a.low[1] - y;
  const double down = a.high[1] + y - b.low[1];
  const double across = HWY_MIN(right, left);
  const double along = HWY_MIN(up, down);
  const double way_x = across < along ? std::copysign(1.0, left - right) : 0;
  const double way_y = across < along ? 0 : std::copysign(1.0, down - up);
  const Penetration boxes{clearance + HWY_MIN(across, along), way_x, way_y, false, &a, &b};
  if (a.radius + b.radius == HUGE_VAL || (x == 0 && y == 0)) return boxes;
  const double distance = std::sqrt(x * x + y * y);
  const double depth = clearance + a.radius + b.radius - distance;
  return depth < boxes.depth ? Penetration{depth, x / distance, y / distance, false, &a, &b}
                             : boxes;
}

HWY_INLINE bool penetrates(const ConvexPiece& a, const ConvexPiece& b, double x, double y,
                           double clearance, Penetration& found) {
  Axes best{zero(), zero(), all(-HUGE_VAL)};
  Real own = zero();
  for (int ours = 0; ours < 2; ++ours) {
    const ConvexPiece& host = ours != 0 ? a : b;
    for (std::size_t k = 0; k < host.corners; k += width) {
      const Axes axes = edge_axes(host, k, ours != 0 ? b : a, x, y, ours != 0 ? -1 : 1);
      const Mask wider = axes.apart > best.apart;
      best = {hn::IfThenElse(wider, axes.x, best.x), hn::IfThenElse(wider, axes.y, best.y),
              hn::Max(axes.apart, best.apart)};
      own = hn::IfThenElse(wider, all(ours), own);
    }
  }
  if (!hn::AllTrue(tag, best.apart < all(clearance))) return false;

  found = coarse_penetration(a, b, x, y, clearance);
  const double widest = hn::GetLane(hn::MaxOfLanes(tag, best.apart));
  if (clearance - widest > found.depth) return found.depth > 0;
  HWY_ALIGN double lanes[3][width];
  hn::Store(best.x, tag, lanes[0]);
  hn::Store(best.y, tag, lanes[1]);
  hn::Store(own, tag, lanes[2]);
  const int lane = std::countr_zero(bits_of(best.apart == all(widest)));
  found = {clearance - widest, lanes[0][lane], lanes[1][lane], lanes[2][lane] != 0, &a, &b};
  return true;
}

/// A bit for each box that meets the one with these sides.
HWY_INLINE unsigned boxes_meeting(const BoxCluster& boxes, double low_x, double low_y,
                                  double high_x, double high_y) {
  unsigned bits = 0;
  for (std::size_t k = 0; k < cluster_size; k += width) {
    const Real in_x = hn::Max(hn::Load(tag, &boxes.low_x[k]) - all(high_x),
                              all(low_x) - hn::Load(tag, &boxes.high_x[k]));
    const Real in_y = hn::Max(hn::Load(tag, &boxes.low_y[k]) - all(high_y),
                              all(low_y) - hn::Load(tag, &boxes.high_y[k]));
    bits |= bits_of(hn::Max(in_x, in_y) < zero()) << k;
  }
  return bits;
}

}  // namespace

Penetrations find_penetrations(const PiecesView& ours, const PiecesView& theirs, double x, double y,
                               double clearance, Penetration* found) {
  Penetrations counts{0, 0};
  // The few of ours that reach into their whole box are found at once.
  for (std::size_t i = 0; i < ours.boxes.size(); ++i) {
    unsigned near =
        boxes_meeting(ours.boxes[i], theirs.low[0] - x - clearance, theirs.low[1] - y - clearance,
                      theirs.high[0] - x + clearance, theirs.high[1] - y + clearance);
    for (; near != 0; near &= near - 1) {
      const ConvexPiece& a = ours.pieces[cluster_size * i + std::countr_zero(near)];
      for (std::size_t j = 0; j < theirs.boxes.size(); ++j) {
        unsigned met =
            boxes_meeting(theirs.boxes[j], a.low[0] + x - clearance, a.low[1] + y - clearance,
                          a.high[0] + x + clearance, a.high[1] + y + clearance);
        for (; met != 0; met &= met - 1, ++counts.tested) {
          const ConvexPiece& b = theirs.pieces[cluster_size * j + std::countr_zero(met)];
          counts.found += penetrates(a, b, x, y, clearance, found[counts.found]) ? 1 : 0;
        }
      }
    }
  }
  return counts;
}

Interval blocked_interval(const ConvexPiece& a, const ConvexPiece& b, const Sweep& sweep) {
  constexpr Interval never{0, 0};
  constexpr double parallel = 1e-12;
  const auto [x, y, axis, clearance, slack] = sweep;
  const double ahead = axis == 0 ? x : y;
  const double aside = axis == 0 ? y : x;
  const int side = 1 - axis;
  if (HWY_MAX(a.low[side] + aside - b.high[side], b.low[side] - aside - a.high[side]) >=
      clearance - slack) {
    return never;
  }
  const double reach = clearance + a.radius + b.radius;
  if (std::abs(aside) >= reach - slack) return never;
  const double half_chord = std::sqrt(reach * reach - aside * aside);
  Real low = all(HWY_MAX(b.low[axis] - a.high[axis] - clearance, -half_chord) - ahead);
  Real high = all(HWY_MIN(b.high[axis] - a.low[axis] + clearance, half_chord) - ahead);
  for (int ours = 0; ours < 2; ++ours) {
    const ConvexPiece& host = ours != 0 ? a : b;
    for (std::size_t k = 0; k < host.corners; k += width) {
      const Axes axes = edge_axes(host, k, ours != 0 ? b : a, x, y, ours != 0 ? -1 : 1);
      const Real speed = axis == 0 ? axes.x : axes.y;
      const Real depth = all(clearance) - axes.apart;
      if (!hn::AllFalse(tag, hn::And(hn::Abs(speed) <= all(parallel), depth <= all(slack))))
        return never;
      const Real touching = depth / speed;
      high = hn::IfThenElse(speed > all(parallel), hn::Min(high, touching), high);
      low = hn::IfThenElse(speed < all(-parallel), hn::Max(low, touching), low);
    }
  }
  const Interval range{greatest(low), -greatest(hn::Neg(high))};
  return range.high - range.low > slack ? range : never;
}

}  // namespace orbpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orbpack {

HWY_EXPORT(find_penetrations);
HWY_EXPORT(blocked_interval);

Penetrations find_penetrations(const PiecesView& ours, const PiecesView& theirs, double x, double y,
                               double clearance, Penetration* found) {
  return HWY_DYNAMIC_DISPATCH(find_penetrations)(ours, theirs, x, y, clearance, found);
}

Interval blocked_interval(const ConvexPiece& ours, const ConvexPiece& theirs, const Sweep& sweep) {
  return HWY_DYNAMIC_DISPATCH(blocked_interval)(ours, theirs, sweep);
}

}  // namespace orbpack
#endif
