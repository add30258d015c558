// By winding numbers (Chen and McMains, 2005): each side is moved along its normals, and what the
// joined sides wind around is the result.

#include <algorithm>

#include "orbpack/regions.h"

namespace orbpack {
namespace {

/// Adds the side, moved to its right, but for its last point.
void add_moved_side(const Segment& side, double distance, Loop& path) {
  const Vec2 start = side.from - distance * left_of(side.tangent(0));
  const bool collapses = side.bulge * distance < 0 && side.radius() <= std::abs(distance);
  path.push_back({start, collapses ? 0 : side.bulge});
  if (collapses) path.push_back({side.center()});
}

/// Adds the way from one moved side to the next: around their corner, or through it if they cross.
void add_join(const Segment& side, const Segment& next, double distance, Loop& path) {
  constexpr double smooth = 1e-9;  // Radians.
  const Vec2 in = side.tangent(1);
  const Vec2 out = next.tangent(0);
  double turn = std::atan2(cross(in, out), in.dot(out));
  if (std::abs(turn) < smooth) return;
  if (in.dot(out) < 0 && std::abs(cross(in, out)) < smooth) {
    turn = std::copysign(turn, distance);  // Going around a cusp is never wrong.
  }
  const bool around = turn * distance > 0;
  path.push_back({side.to - distance * left_of(in), around ? std::tan(turn / 4) : 0});
  if (!around) path.push_back({side.to});
}

}  // namespace

std::vector<Region> offset(const Region& region, double distance) {
  Region paths;
  for (const Loop& loop : region) {
    std::vector<Segment> sides = segments_of(loop);
    std::erase_if(sides, [](const Segment& side) { return side.from == side.to; });
    Loop& path = paths.emplace_back();
    for (std::size_t k = 0; k < sides.size(); ++k) {
      add_moved_side(sides[k], distance, path);
      add_join(sides[k], sides[(k + 1) % sides.size()], distance, path);
    }
  }
  return clipped(paths, Boolean::unite, {});
}

}  // namespace orbpack
