#include "certify/nest/penetration.h"

#include <algorithm>
#include <set>

#include "run/random.h"

namespace orbpack::checking {
namespace {

/// A convex polytope that grows by a corner at a time. It starts as the two sides of a triangle.
class Polytope {
 public:
  struct Face {
    std::array<std::size_t, 3> corners;
    Vec3 normal;
    double offset;  ///< Of its plane from the origin; negative if that is in front.
  };

  explicit Polytope(const Corners& triangle) : points_(triangle.begin(), triangle.end()) {
    add_face(0, 1, 2);
    add_face(0, 2, 1);
  }

  const Face& nearest() const { return *std::ranges::min_element(faces_, {}, &Face::offset); }

  /// False if the point is within `rounding` of the nearest face's plane, or behind it.
  bool expand(const Vec3& point, double rounding) {
    const auto sees = [&](const Face& it) { return it.normal.dot(point) > it.offset + rounding; };
    if (!sees(nearest())) return false;
    std::set<std::pair<std::size_t, std::size_t>> horizon;
    for (const Face& face : faces_) {
      if (!sees(face)) continue;
      for (int k = 0; k < 3; ++k) {
        const std::size_t from = face.corners[k];
        const std::size_t to = face.corners[(k + 1) % 3];
        if (horizon.erase({to, from}) == 0) horizon.emplace(from, to);
      }
    }
    if (horizon.empty()) return false;
    std::erase_if(faces_, sees);
    points_.push_back(point);
    for (const auto& [from, to] : horizon) add_face(from, to, points_.size() - 1);
    return true;
  }

 private:
  void add_face(std::size_t a, std::size_t b, std::size_t c) {
    const Vec3 normal = unit_normal({points_[a], points_[b], points_[c]});
    faces_.push_back({{a, b, c}, normal, normal.dot(points_[a])});
  }

  std::vector<Vec3> points_;
  std::vector<Face> faces_;
};

const Vec3& farthest_point(std::span<const Vec3> points, const Vec3& direction) {
  return *std::ranges::max_element(points, {}, [&](const Vec3& x) { return direction.dot(x); });
}

/// A triangle's corners, and the points where its edges pass through another's plane.
void add_corners_and_crossings(const Corners& triangle, const Corners& other,
                               std::vector<Vec3>& points) {
  const Vec3 normal = unit_normal(other);
  for (int k = 0; k < 3; ++k) {
    const Vec3& from = triangle[k];
    const Vec3& to = triangle[(k + 1) % 3];
    const double before = normal.dot(from - other[0]);
    const double after = normal.dot(to - other[0]);
    points.push_back(from);
    if (before * after < 0) points.emplace_back(from + before / (before - after) * (to - from));
  }
}

/// Points in or near the common material: all over both surfaces, and where they meet.
std::vector<Vec3> seeds_of(const Matter& a, const Matter& b, const Pose& pose, double tolerance,
                           Random& random) {
  constexpr int samples = 48;
  const auto touching = a.tree.meet(b.tree, pose, 0, tolerance).touching;
  std::vector<Vec3> seeds;
  for (int sample = 0; sample < samples; ++sample) {
    for (const Corners& triangle :
         {random.pick(a.tree.triangles()), moved(pose, random.pick(b.tree.triangles()))}) {
      seeds.emplace_back((triangle[0] + triangle[1] + triangle[2]) / 3);
    }
  }
  for (std::size_t k = 0; k < touching.size(); k += 1 + touching.size() / samples) {
    const Corners& ours = a.tree.triangles()[touching[k].first];
    const Corners theirs = moved(pose, b.tree.triangles()[touching[k].second]);
    add_corners_and_crossings(ours, theirs, seeds);
    add_corners_and_crossings(theirs, ours, seeds);
  }
  return seeds;
}

/// A point that goes uphill by random steps, which lengthen after a gain and else shorten.
struct Ascent {
  Vec3 point;
  double height;
  double step;

  void go(const auto& height_at, int steps, Random& random) {
    for (int k = 0; k < steps; ++k) {
      const Vec3 next = point + step * random.in_cube();
      const double reached = height_at(next);
      step *= reached > height ? 2 : 0.9;
      if (reached > height) point = next;
      height = std::max(height, reached);
    }
  }
};

}  // namespace

bool is_convex(const SurfaceTree& surface, double tolerance) {
  return std::ranges::all_of(surface.triangles(), [&](const Corners& triangle) {
    const Vec3 normal = unit_normal(triangle);
    return surface.farthest(normal) <= normal.dot(triangle[0]) + tolerance;
  });
}

// The expanding polytope algorithm (van den Bergen, 2001). The depth is that of the origin in the
// Minkowski difference, which a polytope fills from within where it is nearest to the origin.
double convex_penetration(std::span<const Vec3> a, std::span<const Vec3> b, const Pose& pose) {
  constexpr int most_corners = 300;
  const auto support = [&](const Vec3& direction) -> Vec3 {
    return farthest_point(a, direction) -
           pose * farthest_point(b, -(pose.linear().transpose() * direction));
  };
  const Vec3 first = support(Vec3::UnitX());
  const Vec3 second = support(-Vec3::UnitX());
  const Vec3 aside = (second - first).unitOrthogonal();
  const Vec3 left = support(aside);
  const Vec3 right = support(-aside);
  const Vec3& third = aside.dot(left - first) > aside.dot(first - right) ? left : right;
  const double rounding = 1e-10 * (second - first).norm();

  Polytope polytope({first, second, third});
  for (int corners = 3; corners < most_corners; ++corners) {
    if (!polytope.expand(support(polytope.nearest().normal), rounding)) break;
  }
  return polytope.nearest().offset;
}

// A point's depth in a body is the radius of a ball about it that the body holds. To part two such
// balls takes the sum of their radii.
double local_penetration(const Matter& a, const Matter& b, const Pose& pose, double tolerance) {
  struct Round {
    std::size_t points;  ///< The highest so many go on,
    int steps;           ///< for so long.
  };
  constexpr std::array<Round, 3> rounds{{{16, 40}, {4, 120}, {1, 300}}};
  const Pose back = pose.inverse();
  const auto depths_at = [&](const Vec3& x) { return a.depth(x) + b.depth(back * x); };
  const auto width = [](const Matter& it) {
    return it.tree.farthest(Vec3::Ones()) + it.tree.farthest(-Vec3::Ones());
  };
  const double first_step = std::min(width(a), width(b)) / 20;

  Random random(0);
  std::vector<Ascent> ascents;
  for (const Vec3& seed : seeds_of(a, b, pose, tolerance, random)) {
    ascents.push_back({seed, depths_at(seed), first_step});
  }
  for (const auto& [points, steps] : rounds) {
    std::ranges::stable_sort(ascents, std::greater(), &Ascent::height);
    ascents.resize(points);
    for (Ascent& ascent : ascents) ascent.go(depths_at, steps, random);
  }
  return ascents.front().height;
}

}  // namespace orbpack::checking
