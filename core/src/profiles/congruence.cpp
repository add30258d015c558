// A congruence takes centroid to centroid, which leaves an angle to find. A few are guessed, and
// each is checked by the distances between all lines and arcs.

#include <algorithm>
#include <complex>
#include <numbers>

#include "orbpack/regions.h"
#include "profiles/box_tree.h"

namespace orbpack {
namespace planar {
namespace {

double direction_of(const Vec2& x) { return std::atan2(x.y(), x.x()); }

/// Of a region's boundary, as a wire. They do not depend on how it is split.
struct WireMoments {
  explicit WireMoments(const Region& region) {
    constexpr double widest = 0.2;  // Radians of an arc, on which Gauss's rule is good to 1e-10.
    constexpr double node = 0.3872983346207417;  // Half the root of 3/5.
    const Vec2 origin = bounds_of(region).center();
    double length = 0;
    std::complex<double> sum;
    std::complex<double> squares;
    for (const Segment& side : segments_of(region)) {
      const int pieces = 1 + std::abs(side.sweep()) / widest;
      const double piece_length = side.length() / pieces;
      for (int k = 0; k < pieces; ++k) {
        for (const auto& [at, weight] : {std::pair(-node, 5), {0, 8}, {node, 5}}) {
          const Vec2 x = side.point((k + 0.5 + at) / pieces) - origin;
          const std::complex z(x.x(), x.y());
          const double mass = piece_length * weight / 18;
          length += mass;
          sum += mass * z;
          squares += mass * z * z;
        }
      }
    }
    centroid = origin + Vec2(sum.real(), sum.imag()) / length;
    axis = std::arg(squares - sum * sum / length) / 2;
  }

  Vec2 centroid;
  double axis;  ///< The direction in which it spreads most.
};

/// A profile about its centroid, as segments that know what they bound.
class Wireframe {
 public:
  Wireframe(const Profile& given, double tolerance)
      : moments(given.region),
        profile_(moved(Pose2(Eigen::Translation2d(-moments.centroid)), given)),
        tolerance_(tolerance) {
    for (const Loop& loop : profile_.region) add(loop, true, nullptr, nullptr);
    for (const Pocket& pocket : profile_.pockets) {
      for (const Loop& loop : pocket.region) add(loop, true, &pocket, nullptr);
    }
    for (const Mark& mark : profile_.marks) add(mark.path, mark.closed, nullptr, &mark);
    tree_ = BoxTree(wires_, [](const Wire& wire) { return wire.segment.bounds(); });
  }
  Wireframe(const Wireframe&) = delete;

  /// Whether it lies on the other when it is turned. `hint` is the wire to try first, and becomes
  /// the one that fails: that one tends to fail at other angles too.
  bool lies_on(const Wireframe& other, double angle, std::size_t& hint) const {
    const Eigen::Matrix2d turn = Eigen::Rotation2Dd(angle).matrix();
    for (std::size_t k = 0; k < wires_.size(); ++k, hint = (hint + 1) % wires_.size()) {
      const Wire& wire = wires_[hint];
      for (const double share : {0.0, 0.3, 0.7}) {
        if (!other.has(turn * wire.segment.point(share), wire)) return false;
      }
    }
    return true;
  }

  WireMoments moments;
  std::vector<Vec2> landmarks;  ///< Centers of circles, and the vertices of all else.
  Vec2 anchor = Vec2::Zero();   ///< The farthest of them that is not just a split.

 private:
  struct Wire {
    Segment segment;
    const Pocket* pocket;
    const Mark* mark;
  };

  void add(const std::vector<Vertex>& path, bool closed, const Pocket* pocket, const Mark* mark) {
    if (path.empty()) return;
    for (const Segment& side : segments_of(path, closed)) wires_.push_back({side, pocket, mark});
    Loop corners = closed ? simplified(path, tolerance_) : Loop{path.front(), path.back()};
    if (!closed) wires_.push_back({{path.back().point, path.back().point}, pocket, mark});
    const std::optional<Circle> circle = closed ? as_circle(corners) : std::nullopt;
    if (circle) corners = {{circle->center}};
    for (const Vertex& vertex : circle ? corners : path) landmarks.push_back(vertex.point);
    for (const Vertex& corner : corners) {
      if (corner.point.norm() > anchor.norm()) anchor = corner.point;
    }
  }

  bool alike(const Wire& a, const Wire& b) const {
    if (a.pocket != nullptr && b.pocket != nullptr) {
      return a.pocket->side == b.pocket->side &&
             std::abs(a.pocket->depth - b.pocket->depth) <= tolerance_;
    }
    if (a.mark != nullptr && b.mark != nullptr) return a.mark->layer == b.mark->layer;
    return a.pocket == b.pocket && a.mark == b.mark;
  }

  bool has(const Vec2& x, const Wire& like) const {
    return tree_.any_meeting(grown(Bounds2(x), tolerance_), [&](std::size_t k) {
      return alike(wires_[k], like) && wires_[k].segment.distance(x) <= tolerance_;
    });
  }

  Profile profile_;
  double tolerance_;
  std::vector<Wire> wires_;
  BoxTree tree_;
};

/// The most exact first: quarter turns, those that take the anchor to a landmark, and those that
/// align the axes. The last serve for smooth curves whose arcs were fitted differently.
std::vector<double> guessed_turns(const Wireframe& from, const Wireframe& to, double tolerance) {
  constexpr double pi = std::numbers::pi;
  std::vector<double> turns = {0, pi / 2, pi, -pi / 2};
  const double radius = from.anchor.norm();
  if (radius <= 2 * tolerance) return turns;
  const auto misfit = [&](const Vec2& x) { return std::abs(x.norm() - radius); };
  std::vector<Vec2> targets = to.landmarks;
  std::erase_if(targets, [&](const Vec2& x) { return misfit(x) > 2 * tolerance; });
  std::ranges::stable_sort(targets, {}, misfit);
  for (const Vec2& x : targets) turns.push_back(direction_of(x) - direction_of(from.anchor));
  for (const double half : {0.0, pi}) turns.push_back(to.moments.axis - from.moments.axis + half);
  for (double& turn : turns) turn = std::remainder(turn, 2 * pi);
  return turns;
}

std::vector<Pose2> rotations_onto(const Wireframe& from, const Wireframe& to, double tolerance) {
  std::vector<double> turns;
  std::size_t from_hint = 0;
  std::size_t to_hint = 0;
  for (const double guess : guessed_turns(from, to, tolerance)) {
    const auto is_same = [&](double turn) {
      const double angle = std::abs(std::remainder(guess - turn, 2 * std::numbers::pi));
      return angle < 1 && angle * from.anchor.norm() <= 4 * tolerance;
    };
    if (std::ranges::any_of(turns, is_same)) continue;
    if (from.lies_on(to, guess, from_hint) && to.lies_on(from, -guess, to_hint)) {
      turns.push_back(guess);
    }
  }
  std::ranges::stable_sort(turns, {}, [](double turn) { return std::abs(turn); });
  std::vector<Pose2> poses(turns.size(), Pose2::Identity());
  for (std::size_t k = 0; k < turns.size(); ++k) {
    poses[k].linear() = rotation_by(turns[k]);
    poses[k].translation() = to.moments.centroid - poses[k].linear() * from.moments.centroid;
  }
  return poses;
}

bool may_be_congruent(const Profile& a, const Profile& b, double tolerance) {
  return !a.region.empty() && a.region.size() == b.region.size() &&
         a.pockets.empty() == b.pockets.empty() && a.marks.empty() == b.marks.empty() &&
         std::abs(area_of(a.region) - area_of(b.region)) <= tolerance * length_of(a.region);
}

}  // namespace
}  // namespace planar

std::vector<Pose2> congruences(const Profile& first, const Profile& second, double tolerance,
                               bool may_mirror) {
  if (!planar::may_be_congruent(first, second, tolerance)) return {};
  const planar::Wireframe target(second, tolerance);
  std::vector<Pose2> poses = planar::rotations_onto({first, tolerance}, target, tolerance);
  if (!may_mirror) return poses;
  Pose2 mirror = Pose2::Identity();
  mirror(0, 0) = -1;
  const planar::Wireframe image(moved(mirror, first), tolerance);
  for (const Pose2& pose : planar::rotations_onto(image, target, tolerance)) {
    poses.push_back(pose * mirror);
  }
  return poses;
}

}  // namespace orbpack
