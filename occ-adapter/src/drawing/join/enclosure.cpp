#include "drawing/join/enclosure.h"

#include <algorithm>
#include <utility>

#include "orbpack/regions.h"
#include "orbpack/segment_pairs.h"

namespace orbpack::drawing {

Segment piece_of(const Segment& segment, double from, double to) {
  if (from == 0 && to == 1) return segment;
  return {segment.point(from), segment.point(to), std::tan(segment.sweep() * (to - from) / 4)};
}

void extend(std::vector<Vertex>& path, const Segment& segment) {
  if (path.empty()) path.push_back({segment.from});
  path.back().bulge = segment.bulge;
  path.push_back({segment.to});
}

Enclosure::Place Enclosure::place(const Vec2& x, double tolerance) const {
  for (const std::size_t k : index_.near(x, tolerance)) {
    if (sides_[k].distance(x) <= tolerance) return Place::edge;
  }
  int turns = 0;
  for (const std::size_t k : index_.near(Bounds2(x, Vec2(HUGE_VAL, x.y())), rounding)) {
    turns += planar::winding_part(sides_[k], x);
  }
  return turns != 0 ? Place::inside : Place::outside;
}

bool Enclosure::has(const Curve& curve, Place wanted, double tolerance) const {
  for (const Segment& segment : segments_of(curve.path, curve.closed)) {
    const int points = segment.is_arc() ? 4 : 2;
    for (int k = 0; k < points; ++k) {
      if (place(segment.point(1.0 * k / points), tolerance) == wanted) return true;
    }
  }
  return place(curve.path.back().point, tolerance) == wanted;
}

std::vector<std::vector<Vertex>> Enclosure::clip(const Curve& curve, double tolerance) const {
  std::vector<std::vector<Vertex>> stretches(1);
  for (const Segment& segment : segments_of(curve.path, curve.closed)) {
    std::vector<double> shares = {0, 1};
    for (const std::size_t k : index_.near(segment.bounds(), rounding)) {
      for (const Vec2& x : planar::meetings(segment, sides_[k], rounding)) {
        shares.push_back(segment.nearest(x));
      }
    }
    std::ranges::sort(shares);
    for (std::size_t k = 1; k < shares.size(); ++k) {
      const Segment piece = piece_of(segment, shares[k - 1], shares[k]);
      if (piece.length() < rounding) continue;
      if (place(piece.point(0.5), tolerance) == Place::inside) {
        extend(stretches.back(), piece);
      } else if (!stretches.back().empty()) {
        stretches.emplace_back();
      }
    }
  }
  if (stretches.back().empty()) stretches.pop_back();
  return stretches;
}

std::vector<bool> Enclosure::contacts() const {
  // A loop's first and last sides are next to each other, and so are two that follow each other.
  std::vector<std::size_t> next(sides_.size());
  for (std::size_t k = 0, first = 0; k < sides_.size(); ++k) {
    const bool is_last = k + 1 == sides_.size() || sides_[k].to == sides_[first].from;
    next[k] = is_last ? std::exchange(first, k + 1) : k + 1;
  }
  std::vector<bool> touching(sides_.size());
  for (std::size_t a = 0; a < sides_.size(); ++a) {
    for (const std::size_t b : index_.near(index_[a], rounding)) {
      if (b <= a || next[a] == b || next[b] == a || (touching[a] && touching[b])) continue;
      if (!planar::meetings(sides_[a], sides_[b], rounding / 2).empty()) {
        touching[a] = touching[b] = true;
      }
    }
  }
  return touching;
}

Region untangled(Loop loop) {
  loop = simplified(loop, rounding);
  if (loop.empty()) return {};
  if (area_of(loop) < 0) loop = reversed(loop);
  if (std::ranges::count(Enclosure({loop}).contacts(), true) == 0) return {loop};

  const std::vector<Region> pieces = clipped(Region{loop}, Boolean::unite, {reversed(loop)});
  double whole = 0;
  for (const Region& piece : pieces) whole += area_of(piece);
  constexpr double corner_share = 0.02;
  constexpr double largest_corner = 1;  // Square millimetres.
  Region region;
  for (const Region& piece : pieces) {
    for (const Loop& kept : piece) {
      if (std::abs(area_of(kept)) > std::min(corner_share * whole, largest_corner)) {
        region.push_back(kept);
      }
    }
  }
  return region;
}

}  // namespace orbpack::drawing
