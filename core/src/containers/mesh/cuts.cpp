#include "containers/mesh/cuts.h"

namespace orbpack {
namespace {

using Stroke = std::array<Vec3, 2>;

/// The points x with normal · (x - point) = 0, to a tolerance.
struct ThickPlane {
  Vec3 point;
  Vec3 normal;
  double tolerance;

  double height(const Vec3& x) const {
    const double h = normal.dot(x - point);
    return std::abs(h) > tolerance ? h : 0;
  }
  Vec3 heights(const Triangle& t) const { return {height(t.a), height(t.b), height(t.c)}; }

  /// The plane at right angles through a stroke in this one, with its left side above.
  ThickPlane upright(const Vec3& from, const Vec3& to) const {
    return {from, normal.cross(to - from).normalized(), tolerance};
  }
};

/// A detail far smaller than the mesh keeps its shape.
ThickPlane plane_of(const Triangle& triangle, double tolerance) {
  return {triangle.a, triangle.normal().normalized(),
          std::min(tolerance, 1e-3 * triangle.box().sizes().maxCoeff())};
}

Vec3 level_point(const Vec3& p, double p_height, const Vec3& q, double q_height) {
  return p + p_height / (p_height - q_height) * (q - p);
}

/// Keeps the part of a stroke that is not below a plane. False if that is next to nothing.
bool clip(Stroke& stroke, const ThickPlane& plane) {
  const std::array heights{plane.height(stroke[0]), plane.height(stroke[1])};
  if (heights[0] >= 0 && heights[1] >= 0) return true;
  if (heights[0] <= 0 && heights[1] <= 0) return false;
  stroke[heights[0] < 0 ? 0 : 1] = level_point(stroke[0], heights[0], stroke[1], heights[1]);
  return (stroke[1] - stroke[0]).norm() > plane.tolerance;
}

std::array<Stroke, 3> outline_of(const Triangle& t) {
  return {{{t.a, t.b}, {t.b, t.c}, {t.c, t.a}}};
}

bool passes_over(Stroke stroke, const Triangle& triangle, const ThickPlane& plane) {
  return (stroke[1] - stroke[0]).norm() > plane.tolerance &&
         std::ranges::all_of(outline_of(triangle), [&](const Stroke& side) {
           return clip(stroke, plane.upright(side[0], side[1]));
         });
}

/// Whether, in one plane, a side of `triangle` has all of `other` beyond it.
bool shuts_out(const Triangle& triangle, const ThickPlane& plane, const Triangle& other) {
  return std::ranges::any_of(outline_of(triangle), [&](const Stroke& side) {
    return plane.upright(side[0], side[1]).heights(other).maxCoeff() <= 0;
  });
}

/// Where a plane passes through a triangle whose corners have these heights, if not at one point.
std::optional<Stroke> section(const Triangle& triangle, const Vec3& heights) {
  const std::array corners{&triangle.a, &triangle.b, &triangle.c};
  Stroke stroke;
  int count = 0;
  for (int k = 0; k < 3; ++k) {
    const int next = (k + 1) % 3;
    if (heights[k] == 0) stroke[count++] = *corners[k];
    if (heights[k] * heights[next] >= 0) continue;
    stroke[count++] = level_point(*corners[k], heights[k], *corners[next], heights[next]);
  }
  return count == 2 ? std::optional(stroke) : std::nullopt;
}

class CutFinder {
 public:
  CutFinder(const Mesh& mesh, double tolerance) : mesh_(mesh) {
    planes_.reserve(mesh.triangles.size());
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
      planes_.push_back(plane_of(Triangle(mesh, t), tolerance));
      needles_.push_back(is_needle(Triangle(mesh, t)));
    }
  }

  void compare(std::uint32_t t, std::uint32_t u) {
    if (needles_[t] || needles_[u]) return;
    const Triangle first(mesh_, t);
    const Triangle second(mesh_, u);
    const Vec3 over_first = planes_[t].heights(second);
    const Vec3 over_second = planes_[u].heights(first);
    if (over_first.isZero(0) || over_second.isZero(0)) {
      if (shuts_out(first, planes_[t], second) || shuts_out(second, planes_[u], first)) return;
      add_flush(t, u);
      add_flush(u, t);
    } else if (!share_an_edge(t, u)) {
      const std::optional<Stroke> in_first = section(second, over_first);
      const std::optional<Stroke> in_second = in_first ? section(first, over_second) : std::nullopt;
      if (!in_second || !passes_over(*in_first, first, planes_[t])) return;
      cuts[t].segments.push_back(*in_first);
      cuts[u].segments.push_back(*in_second);
    }
  }

  std::map<std::uint32_t, Cuts> cuts;

 private:
  bool share_an_edge(std::uint32_t t, std::uint32_t u) const {
    const auto [a, b, c] = mesh_.triangles[t];
    int shared = 0;
    for (const std::uint32_t v : mesh_.triangles[u]) shared += v == a || v == b || v == c;
    return shared > 1;
  }

  void add_flush(std::uint32_t t, std::uint32_t u) {
    if (std::abs(planes_[t].normal.dot(planes_[u].normal)) < 0.5) return;  // One is minute.
    cuts[t].flush.push_back(u);
    for (const Stroke& side : outline_of(Triangle(mesh_, u))) cuts[t].segments.push_back(side);
  }

  const Mesh& mesh_;
  std::vector<ThickPlane> planes_;
  std::vector<bool> needles_;
};

/// The part of a shard above a plane; nothing if none of it is.
Shard part_above(const Shard& shard, const ThickPlane& plane) {
  Shard part;
  if (std::ranges::none_of(shard, [&](const Vec3& x) { return plane.height(x) > 0; })) return part;
  for (std::size_t k = 0; k < shard.size(); ++k) {
    const Vec3& next = shard[(k + 1) % shard.size()];
    const double height = plane.height(shard[k]);
    if (height >= 0) part.push_back(shard[k]);
    if (height * plane.height(next) >= 0) continue;
    part.push_back(level_point(shard[k], height, next, plane.height(next)));
  }
  return part;
}

/// A shard, with the parts of the strokes that pass over it.
struct Uncut {
  Shard shard;
  std::vector<Stroke> strokes;

  Uncut above(const ThickPlane& knife) const {
    Uncut part{part_above(shard, knife), {}};
    for (Stroke stroke : strokes) {
      const bool rises = knife.height(stroke[0]) > 0 || knife.height(stroke[1]) > 0;
      if (rises && clip(stroke, knife)) part.strokes.push_back(stroke);
    }
    return part;
  }
};

}  // namespace

bool is_needle(const Triangle& triangle) {
  return triangle.area() <= 1e-10 * triangle.box().sizes().squaredNorm();
}

std::map<std::uint32_t, Cuts> find_cuts(const Mesh& mesh, const ExtentTree& tree,
                                        double tolerance) {
  CutFinder finder(mesh, tolerance);
  tree.neighbors([&](std::uint32_t t, std::uint32_t u) { finder.compare(t, u); });
  return std::move(finder.cuts);
}

std::vector<Shard> cut_up(const Triangle& triangle, const Cuts& cuts, double tolerance) {
  const ThickPlane plane = plane_of(triangle, tolerance);
  std::vector<Uncut> pending{{{triangle.a, triangle.b, triangle.c}, {}}};
  for (const Stroke& stroke : cuts.segments) {
    if (passes_over(stroke, triangle, plane)) pending[0].strokes.push_back(stroke);
  }
  std::vector<Shard> shards;
  while (!pending.empty()) {
    Uncut next = std::move(pending.back());
    pending.pop_back();
    if (next.strokes.empty()) {
      shards.push_back(std::move(next.shard));
      continue;
    }
    // Neighbors come in runs, so the middle one tends to halve the rest.
    std::swap(next.strokes[next.strokes.size() / 2], next.strokes.back());
    const auto [from, to] = next.strokes.back();
    next.strokes.pop_back();
    Uncut left = next.above(plane.upright(from, to));
    Uncut right = next.above(plane.upright(to, from));
    if (left.shard.empty() || right.shard.empty()) {
      pending.push_back(std::move(next));
    } else {
      pending.push_back(std::move(left));
      pending.push_back(std::move(right));
    }
  }
  return shards;
}

}  // namespace orbpack
