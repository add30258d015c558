#include "pack/lattice/poses.h"

#include <algorithm>
#include <numbers>
#include <optional>

namespace orbpack {
namespace {

constexpr double off_parallel = 1e-9;
// A mesh's right angles are no better than its rounded corners.
constexpr double off_square = 1e-6;

/// The room for centers along a direction, where flat faces bound it.
struct Span {
  std::optional<double> low;
  std::optional<double> high;
  double give;  ///< Either end may be passed by this much, if a node more then fits.

  /// A distance of about `stretch` times `least`, and no less than `least`, that divides the span
  /// evenly. It is `least` if there is none.
  double even_step(double least, double stretch, Random& random) const {
    if (!low || !high) return least;
    const double room = (*high - *low + 2 * give) / least;
    const double steps =
        std::floor(std::min(room + off_parallel, room / stretch + random.uniform()));
    return steps >= 1 ? std::max(least, (*high - *low) / steps) : least;
  }

  /// A coordinate for a node.
  double anchor(double middle, double period, Random& random) const {
    if ((low || high) && random.chance(0.8)) return low ? *low - overhang(period / 2) : *high;
    return middle + period * (random.chance(0.7) ? random.below(6) / 6.0 : random.uniform());
  }

  /// How far a row of such steps that all but fits stands out at each end.
  double overhang(double step) const {
    if (!high) return 0;
    const double excess = -std::remainder(*high - *low, step) / 2;
    return excess > 0 && excess <= give ? excess : 0;
  }
};

/// The flat faces across a direction. Among several, those that a line through `seen_from` meets
/// first are taken, if there is such a point.
Span span_along(const Vec3& direction, const Problem& problem, const Survey& survey,
                double clearance, const std::optional<Vec3>& seen_from, Random& random) {
  const double give = problem.spacing().give;
  Span span{{}, {}, give};
  std::vector<double> crossings;
  if (seen_from) problem.container.crossings(*seen_from, direction, crossings);
  const auto ahead = std::ranges::upper_bound(crossings, 0.0);
  const bool has_chord = ahead != crossings.begin() && ahead != crossings.end();
  for (const Flat& flat : survey.flats) {
    const double side = flat.normal.dot(direction);
    if (std::abs(side) < 1 - off_parallel) continue;
    std::optional<double>& end = side > 0 ? span.low : span.high;
    const bool taken =
        has_chord ? std::abs(flat.normal.dot(*seen_from + ahead[side > 0 ? -1 : 0] * direction) -
                             flat.offset) < off_square * problem.size()
                  : random.chance(0.3);
    if (!end || taken) end = std::copysign(1.0, side) * (flat.offset + clearance + give);
  }
  return span;
}

Eigen::Matrix3d aligned_axes(const Problem& problem, const Survey& survey, Random& random) {
  std::vector<Vec3> directions;
  for (const Flat& flat : survey.flats) directions.push_back(flat.normal);
  for (int k = 0; k < 3; ++k) directions.emplace_back(problem.traits.frame.linear().col(k));
  // The smaller of two draws favors the large faces.
  const Vec3 z =
      directions[std::min(random.below(directions.size() * 2), random.below(directions.size()))];
  std::erase_if(directions, [&](const Vec3& d) { return std::abs(d.dot(z)) > off_square; });
  Vec3 x = directions.empty() || random.chance(0.1) ? random.in_cube() : random.pick(directions);
  x = (x - x.dot(z) * z).normalized();
  if (random.chance(0.5)) x = z.cross(x);
  Eigen::Matrix3d axes;
  axes << x, z.cross(x), z;
  return axes;
}

/// A pose with a node in the corner of three flat faces, layers along one and rows along an edge.
/// There is none if the faces drawn make no corner, or a square one, which `aligned_axes` serves.
std::optional<Pose> pose_in_corner(const std::vector<Flat>& flats, double clearance,
                                   Random& random) {
  if (flats.size() < 3) return {};
  Eigen::Matrix3d normals;
  Vec3 offsets;
  for (int k = 0; k < 3; ++k) {
    const Flat& flat = random.pick(flats);
    normals.row(k) = flat.normal;
    offsets[k] = flat.offset + clearance;
  }
  const double volume = std::abs(normals.determinant());
  if (volume < 0.1 || volume > 1 - off_square) return {};
  const Vec3 z = normals.row(0);
  const Vec3 x = z.cross(Vec3(normals.row(1))).normalized();
  Pose pose(Eigen::Translation3d(Vec3(normals.inverse() * offsets)));
  pose.linear() << x, z.cross(x), z;
  return pose;
}

/// How far to spread the balls of a row. At √2 they lie along a cube axis of FCC.
double any_stretch(Random& random) {
  if (random.chance(0.4)) return 1;
  return random.chance(0.35) ? std::numbers::sqrt2 : random.uniform(1, 1.8);
}

/// Layers other than the paper's, with their name.
std::pair<Layering, std::string> spread_layers(double pitch, const Span& along, const Span& across,
                                               Random& random) {
  // In half steps where every other row or layer is shifted, so that either may end at the face.
  const bool straight = random.chance(0.15);
  const bool staggered = random.chance(0.5);
  const double stretch = any_stretch(random);
  const double cross_stretch = !staggered && random.chance(0.5) ? stretch : any_stretch(random);
  const double step =
      straight && !staggered ? pitch : 2 * along.even_step(pitch / 2, stretch, random);
  Layering layering{};
  if (staggered) {
    const double least = std::sqrt(std::max(pitch * pitch - step * step / 4, pitch * pitch / 4));
    layering = Layering::staggered(
        pitch, step, random.chance(0.5) ? least : across.even_step(least, cross_stretch, random));
  } else {
    layering = Layering::rectangular(
        pitch, step, straight ? pitch : 2 * across.even_step(pitch / 2, cross_stretch, random));
  }
  const std::string name = staggered ? "staggered" : "rectangular";
  if (straight) return {layering.stacked_straight(pitch), name + "-straight"};
  return {layering, name};
}

}  // namespace

Stack random_stack(const Problem& problem, const StackingRule& rule, double pitch, Random& random) {
  Stack stack{Layering::hexagonal(pitch), rule, Pose::Identity()};
  const double layers = std::max<double>(1, rule.period.size());
  const Vec3 period(pitch, 2 * stack.layering.next_row.y(), layers * stack.layering.height);
  stack.pose.translate(problem.bounds.center()).rotate(random.rotation());
  stack.pose.translate(period.cwiseProduct(random.in_cube()) / 2);
  return stack;
}

Stack aligned_stack(const Problem& problem, const Survey& survey, const StackingRule& rule,
                    double pitch, double clearance, Random& random) {
  if (random.chance(0.4)) {
    if (const auto pose =
            pose_in_corner(survey.flats, clearance + problem.spacing().give, random)) {
      return {Layering::hexagonal(pitch), rule, *pose};
    }
  }
  const Eigen::Matrix3d axes = aligned_axes(problem, survey, random);
  std::array<Span, 3> spans;
  std::optional<Vec3> seen_from;
  if (!problem.traits.convex && random.chance(0.6)) {
    const auto& [center, radius] = survey.largest_ball;
    seen_from = center + 0.57 * radius * random.in_cube();  // Under 1/√3, so within the ball.
  }
  for (int k = 0; k < 3; ++k) {
    spans[k] = span_along(axes.col(k), problem, survey, clearance, seen_from, random);
  }

  Stack stack{Layering::hexagonal(pitch), rule, Pose::Identity()};
  if (rule.name == "all" && random.chance(0.75)) {
    std::tie(stack.layering, stack.rule.name) = spread_layers(pitch, spans[0], spans[1], random);
    stack.rule.period = stack.layering.shifts[1].isZero(0) ? "A" : "AB";
  }
  const Vec3 middle =
      axes.transpose() *
      (random.chance(0.5) ? survey.largest_ball.center : Vec3(problem.traits.frame.translation()));
  const Vec3 period(stack.layering.step, 2 * stack.layering.next_row.y(), stack.layering.height);
  Vec3 origin;
  for (int k = 0; k < 3; ++k) origin[k] = spans[k].anchor(middle[k], period[k], random);
  stack.pose.rotate(axes).translate(origin);
  return stack;
}

}  // namespace orbpack
