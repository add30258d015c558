// Ear clipping, after each hole is tied to the outline (Eberly, "Triangulation by Ear Clipping").

#include "containers/vessel/polygon.h"

#include <algorithm>
#include <numeric>

#include "orbpack/wall/wall.h"

namespace orbpack::vessel {
namespace {

/// A corner that turns by less, in radians, is a point on a straight side.
constexpr double straight_angle = 1e-4;

struct Bend {
  Index point;
  Vec2 at;
};
using Outline = std::vector<Bend>;

double twice_area(const Vec2& a, const Vec2& b, const Vec2& c) {
  return (b - a).x() * (c - a).y() - (b - a).y() * (c - a).x();
}

bool crosses(const Outline& loop, const Vec2& a, const Vec2& b) {
  for (std::size_t k = 0; k < loop.size(); ++k) {
    const Vec2& c = loop[k].at;
    const Vec2& d = loop[(k + 1) % loop.size()].at;
    if (c == a || c == b || d == a || d == b) continue;
    if (twice_area(a, b, c) * twice_area(a, b, d) <= 0 &&
        twice_area(c, d, a) * twice_area(c, d, b) < 0) {
      return true;
    }
  }
  return false;
}

/// Whether the way from corner k to x starts into the polygon.
bool opens_toward(const Outline& loop, std::size_t k, const Vec2& x) {
  const Vec2& before = loop[(k + loop.size() - 1) % loop.size()].at;
  const Vec2& after = loop[(k + 1) % loop.size()].at;
  const bool left_of_first = twice_area(before, loop[k].at, x) > 0;
  const bool left_of_second = twice_area(loop[k].at, after, x) > 0;
  return twice_area(before, loop[k].at, after) > 0 ? left_of_first && left_of_second
                                                   : left_of_first || left_of_second;
}

/// Makes a hole part of the outline. It starts with its rightmost corner, and no hole further right
/// remains.
bool tie(Outline& outline, const Outline& hole) {
  const Vec2& start = hole.front().at;
  std::vector<std::size_t> order(outline.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](auto k) { return (outline[k].at - start).norm(); });
  const auto seen = std::ranges::find_if(order, [&](std::size_t k) {
    return outline[k].at.x() > start.x() && opens_toward(outline, k, start) &&
           !crosses(outline, start, outline[k].at);
  });
  if (seen == order.end()) return false;
  Outline detour = hole;
  detour.insert(detour.end(), {hole.front(), outline[*seen]});
  outline.insert(outline.begin() + std::ptrdiff_t(*seen) + 1, detour.begin(), detour.end());
  return true;
}

/// Cuts the shortest ear first, which keeps a warped lid close to its rim.
class EarClipper {
 public:
  explicit EarClipper(Outline outline) : outline_(std::move(outline)) {
    for (std::size_t k = 0; k < outline_.size(); ++k) costs_.push_back(cost(k));
  }

  /// Nothing if an ear has to be cut that is turned over.
  std::optional<Triangles> clip(double negligible_area) && {
    Triangles triangles;
    while (outline_.size() >= 3) {
      const std::size_t k = cheapest();
      const auto [a, b, c] = ear(k);
      if (twice_area(a.at, b.at, c.at) < -negligible_area) return std::nullopt;
      triangles.push_back({a.point, b.point, c.point});
      outline_.erase(outline_.begin() + std::ptrdiff_t(k));
      costs_.erase(costs_.begin() + std::ptrdiff_t(k));
      for (const std::size_t beside : {k + costs_.size() - 1, k}) {
        costs_[beside % costs_.size()] = cost(beside % costs_.size());
      }
    }
    return triangles;
  }

 private:
  std::array<Bend, 3> ear(std::size_t k) const {
    const std::size_t n = outline_.size();
    return {outline_[(k + n - 1) % n], outline_[k], outline_[(k + 1) % n]};
  }

  /// The length of the cut; infinite if corner k is no ear.
  double cost(std::size_t k) const {
    const auto [a, b, c] = ear(k);
    const double least_turn = straight_angle * (b.at - a.at).norm() * (c.at - b.at).norm();
    if (twice_area(a.at, b.at, c.at) <= least_turn) return HUGE_VAL;
    const double on_the_cut = straight_angle * twice_area(a.at, b.at, c.at);
    for (const auto& [point, x] : outline_) {
      if (x == a.at || x == b.at || x == c.at) continue;
      if (twice_area(c.at, a.at, x) >= -on_the_cut && twice_area(a.at, b.at, x) >= 0 &&
          twice_area(b.at, c.at, x) >= 0) {
        return HUGE_VAL;
      }
    }
    return (c.at - a.at).norm();
  }

  /// With no ear left, the corner that matters least.
  std::size_t cheapest() const {
    if (const auto best = std::ranges::min_element(costs_); *best < HUGE_VAL) {
      return best - costs_.begin();
    }
    std::vector<double> areas;
    for (std::size_t k = 0; k < outline_.size(); ++k) {
      const auto [a, b, c] = ear(k);
      areas.push_back(std::abs(twice_area(a.at, b.at, c.at)));
    }
    return std::ranges::min_element(areas) - areas.begin();
  }

  Outline outline_;
  std::vector<double> costs_;
};

}  // namespace

Vec3 area_vector(std::span<const Vec3> loop) {
  Vec3 twice = Vec3::Zero();
  for (std::size_t k = 2; k < loop.size(); ++k) {
    twice += (loop[k - 1] - loop[0]).cross(loop[k] - loop[0]);
  }
  return twice / 2;
}

bool surrounds(std::span<const Vec3> loop, const Vec3& normal, const Vec3& x) {
  const Line view(x, normal);
  bool inside = false;
  Vec2 a = view.across * (loop.back() - x);
  for (const Vec3& point : loop) {
    const Vec2 b = view.across * (point - x);
    if ((a.y() > 0) != (b.y() > 0) && (twice_area(a, b, {0, 0}) > 0) == (b.y() > 0)) {
      inside = !inside;
    }
    a = b;
  }
  return inside;
}

std::optional<Triangles> span_loops(const std::vector<Vec3>& points,
                                    const std::vector<std::vector<Index>>& loops,
                                    const Vec3& normal) {
  const Line view(points[loops.front().front()], normal);
  const auto x_of = [](const Bend& bend) { return bend.at.x(); };
  std::vector<Outline> outlines;
  Eigen::AlignedBox2d box;
  for (const auto& loop : loops) {
    Outline& outline = outlines.emplace_back();
    for (const Index point : loop) {
      outline.push_back({point, view.across * (points[point] - view.origin)});
      box.extend(outline.back().at);
    }
    std::rotate(outline.begin(), std::ranges::max_element(outline, {}, x_of), outline.end());
  }
  const auto holes = std::span(outlines).subspan(1);
  std::ranges::stable_sort(holes, std::greater(), [&](const Outline& it) { return x_of(it[0]); });
  for (const Outline& hole : holes) {
    if (!tie(outlines.front(), hole)) return std::nullopt;
  }
  return EarClipper(std::move(outlines.front())).clip(1e-6 * box.volume());
}

}  // namespace orbpack::vessel
