#include <algorithm>
#include <numbers>

#include "orbpack/regions.h"
#include "profiles/longest_run.h"

namespace orbpack {
namespace planar {
namespace {

template <class Distance>
bool all_within(std::span<const Segment> run, double tolerance, const Distance& distance) {
  return std::ranges::all_of(run, [&](const Segment& side) {
    return distance(side.to) <= tolerance &&
           (!side.is_arc() || distance(side.point(0.5)) <= tolerance);
  });
}

/// The angle through which a run turns, if it is all arcs that turn the same way; or else 0.
double common_sweep(std::span<const Segment> run) {
  double sweep = 0;
  for (const Segment& side : run) {
    if (side.bulge * run[0].bulge <= 0) return 0;
    sweep += side.sweep();
  }
  return sweep;
}

std::optional<Circle> circle_within(std::span<const Segment> sides, double tolerance) {
  const long turns = std::lround(common_sweep(sides) / (2 * std::numbers::pi));
  if (std::abs(turns) != 1) return std::nullopt;
  const Segment& longest = *std::ranges::max_element(sides, {}, &Segment::length);
  const Circle circle{longest.center(), longest.radius()};
  const auto off = [&](const Vec2& x) {
    return std::abs((x - circle.center).norm() - circle.radius);
  };
  return all_within(sides, tolerance, off) ? std::optional(circle) : std::nullopt;
}

/// The one line or arc that can stand for a run.
std::optional<Segment> merged_run(std::span<const Segment> run, double tolerance) {
  const double sweep = common_sweep(run);
  if (std::abs(sweep) >= 2 * std::numbers::pi) return std::nullopt;
  const Segment whole{run.front().from, run.back().to, std::tan(sweep / 4)};
  const auto off = [&](const Vec2& x) { return whole.distance(x); };
  return all_within(run, tolerance, off) ? std::optional(whole) : std::nullopt;
}

/// A vertex that is too near to the one before it gives that its bulge, and goes.
Loop without_short_sides(const Loop& loop, double tolerance) {
  const auto is_short = [&](const Vertex& from, const Vertex& to) {
    return from.point == to.point || Segment{from.point, to.point, from.bulge}.length() < tolerance;
  };
  Loop kept;
  for (const Vertex& vertex : loop) {
    if (!kept.empty() && is_short(kept.back(), vertex)) {
      kept.back().bulge = vertex.bulge;
    } else {
      kept.push_back(vertex);
    }
  }
  while (kept.size() > 1 && is_short(kept.back(), kept.front())) kept.pop_back();
  return kept;
}

/// The first side that does not continue the one before it, if there is one.
std::size_t first_corner(const std::vector<Segment>& sides, double tolerance) {
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const Segment& before = k == 0 ? sides.back() : sides[k - 1];
    if (!merged_run(std::array{before, sides[k]}, tolerance)) return k;
  }
  return 0;
}

}  // namespace
}  // namespace planar

Loop simplified(const Loop& loop, double tolerance) {
  std::vector<Segment> sides = segments_of(planar::without_short_sides(loop, tolerance));
  if (sides.size() < 2) return {};
  if (const auto circle = planar::circle_within(sides, tolerance)) {
    const Loop whole = circle_loop(circle->center, circle->radius);
    return sides[0].bulge > 0 ? whole : reversed(whole);
  }
  std::rotate(sides.begin(), sides.begin() + planar::first_corner(sides, tolerance), sides.end());
  Loop result;
  for (std::size_t first = 0; first < sides.size();) {
    Segment longest = sides[first];
    first = planar::longest_run(first, sides.size(), [&](std::size_t end) {
      const auto whole = planar::merged_run({&sides[first], end - first}, tolerance);
      longest = whole.value_or(longest);
      return whole.has_value();
    });
    result.push_back({longest.from, longest.bulge});
  }
  return result.size() < 2 ? Loop() : result;
}

std::optional<Circle> as_circle(const Loop& loop) {
  if (loop.size() < 2) return std::nullopt;
  constexpr double exact = 1e-9;  // Of its size, or of its place if that rounds by more.
  const std::vector<Segment> sides = segments_of(loop);
  return planar::circle_within(sides, exact * (sides[0].length() + sides[0].from.norm()));
}

}  // namespace orbpack
