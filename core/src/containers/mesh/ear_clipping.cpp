// Ear clipping, after each hole is tied to the outline (Eberly, "Triangulation by Ear Clipping").

#include "containers/mesh/ear_clipping.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "containers/mesh/sides.h"
#include "orbpack/errors.h"
#include "orbpack/wall/line.h"

namespace orbpack {
namespace ears {
namespace {

/// A corner that turns by less, in radians, is a point on a straight side.
constexpr double straight_angle = 1e-4;
/// Clipping takes quadratic time, so a file's polygons may have only the sizes that modelers write.
constexpr std::size_t max_concave_corners = 2000;

struct Bend {
  std::uint32_t point;
  Vec2 at;
};
using Outline = std::vector<Bend>;

Outline seen_along(const Line& view, const std::vector<Vec3>& points,
                   std::span<const std::uint32_t> loop) {
  Outline outline;
  for (const std::uint32_t k : loop)
    outline.push_back({k, view.across * (points[k] - view.origin)});
  return outline;
}

bool is_convex(std::span<const Vec3> loop, const Vec3& normal) {
  for (std::size_t k = 0; k < loop.size(); ++k) {
    const Vec3& second = loop[(k + 1) % loop.size()];
    const Vec3& third = loop[(k + 2) % loop.size()];
    if ((second - loop[k]).cross(third - loop[k]).dot(normal) < 0) return false;
  }
  return true;
}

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

struct Clipping {
  std::vector<Facet> triangles;
  double overturn = 0;  ///< Twice the area of the largest of them that is turned over.
};

/// Cuts the shortest ear first, which keeps a warped lid close to its rim.
class EarClipper {
 public:
  explicit EarClipper(Outline outline) : outline_(std::move(outline)) {
    for (std::size_t k = 0; k < outline_.size(); ++k) costs_.push_back(cost(k));
  }

  Clipping clip() && {
    Clipping result;
    while (outline_.size() >= 3) {
      const std::size_t k = cheapest();
      const auto [a, b, c] = ear(k);
      result.overturn = std::max(result.overturn, -twice_area(a.at, b.at, c.at));
      result.triangles.push_back({a.point, b.point, c.point});
      outline_.erase(outline_.begin() + std::ptrdiff_t(k));
      costs_.erase(costs_.begin() + std::ptrdiff_t(k));
      for (const std::size_t beside : {k + costs_.size() - 1, k}) {
        costs_[beside % costs_.size()] = cost(beside % costs_.size());
      }
    }
    return result;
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
}  // namespace ears

std::vector<Vec3> points_at(const std::vector<Vec3>& points, std::span<const std::uint32_t> loop) {
  std::vector<Vec3> found;
  found.reserve(loop.size());
  for (const std::uint32_t k : loop) found.push_back(points[k]);
  return found;
}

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
    if ((a.y() > 0) != (b.y() > 0) && (ears::twice_area(a, b, {0, 0}) > 0) == (b.y() > 0)) {
      inside = !inside;
    }
    a = b;
  }
  return inside;
}

std::optional<std::vector<Facet>> span_loops(const std::vector<Vec3>& points,
                                             const std::vector<std::vector<std::uint32_t>>& loops,
                                             const Vec3& normal) {
  using ears::Outline;
  const Line view(points[loops.front().front()], normal);
  const auto x_of = [](const ears::Bend& bend) { return bend.at.x(); };
  std::vector<Outline> outlines;
  Eigen::AlignedBox2d box;
  for (const auto& loop : loops) {
    Outline& outline = outlines.emplace_back(ears::seen_along(view, points, loop));
    for (const ears::Bend& bend : outline) box.extend(bend.at);
    std::rotate(outline.begin(), std::ranges::max_element(outline, {}, x_of), outline.end());
  }
  const auto holes = std::span(outlines).subspan(1);
  std::ranges::stable_sort(holes, std::greater(), [&](const Outline& it) { return x_of(it[0]); });
  for (const Outline& hole : holes) {
    if (!ears::tie(outlines.front(), hole)) return std::nullopt;
  }
  const ears::Clipping clipping = ears::EarClipper(std::move(outlines.front())).clip();
  return clipping.overturn > 1e-6 * box.volume() ? std::nullopt : std::optional(clipping.triangles);
}

void add_polygon(Mesh& mesh, std::span<const std::uint32_t> corners) {
  const std::vector<Vec3> loop = points_at(mesh.vertices, corners);
  const Vec3 normal = area_vector(loop);
  if (ears::is_convex(loop, normal)) {
    for (std::size_t k = 2; k < corners.size(); ++k) {
      mesh.triangles.push_back({corners[0], corners[k - 1], corners[k]});
    }
    return;
  }
  if (corners.size() > ears::max_concave_corners) {
    throw InputError(fmt::format("it has a concave face with more than the limit of {} corners",
                                 ears::max_concave_corners));
  }
  // One that crosses itself is cut all the same, since it closes the mesh.
  const Line view(loop[0], normal.normalized());
  append(mesh.triangles,
         ears::EarClipper(ears::seen_along(view, mesh.vertices, corners)).clip().triangles);
}

}  // namespace orbpack
