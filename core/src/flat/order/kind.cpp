#include "flat/order/kind.h"

#include <algorithm>
#include <numbers>

namespace orbpack::flat {
namespace {

constexpr double degree = std::numbers::pi / 180;
/// Of a part's size: how far outside its arcs the corners of its hull may be.
constexpr double hull_tolerance = 1e-4;
/// A side is long from this share of the outline.
constexpr double long_side = 0.05;
/// A part that takes this share of its box gains too little from tilting.
constexpr double boxlike = 0.9;

using planar::rotation_by;

std::vector<Rotation> multiples(double degrees, const Rotation& first) {
  std::vector<Rotation> turns;
  for (int k = 0; k * degrees < 360 - 1e-7; ++k) {
    turns.emplace_back(rotation_by(k * degrees * degree) * first);
  }
  return turns;
}

/// The turn that squares a long side, and of those the one with the smallest box.
Rotation squaring(const Kind& kind) {
  if (kind.sides.empty()) return rotation_by(grain_angle(kind.region));
  std::vector<double> angles;
  for (const Vec2& side : kind.sides) {
    angles.push_back(std::remainder(-std::atan2(side.y(), side.x()), 90 * degree));
  }
  return rotation_by(std::ranges::min(angles, {}, [&](double angle) {
    return (1 + 1e-3 * std::abs(angle)) * kind.tilted(rotation_by(angle)).box.volume();
  }));
}

std::vector<Rotation> allowed_turns(const Kind& kind, const CutPart& part) {
  using Rule = Turn::Rule;
  const auto [rule, degrees] = part.turn;
  const Rotation as_is = Rotation::Identity();
  const Rotation mirror = Vec2(-1, 1).asDiagonal();
  // Face down, a side that was squared stays so.
  Rotation up = as_is;
  if (rule == Rule::grain) up = rotation_by(grain_angle(part.profile.region));
  if (rule == Rule::free || (rule == Rule::z && degrees == 0)) up = squaring(kind);
  double step = rule == Rule::none ? 360 : rule == Rule::grain ? 180 : 90;
  if (rule == Rule::z && degrees != 0) step = degrees;

  std::vector<Rotation> turns = multiples(step, up);
  if (part.flip) std::ranges::copy(multiples(step, mirror * up), std::back_inserter(turns));
  return turns;
}

/// For a part that is too long to lie square: the slant at which it has most room in the bin.
Orientation slanted(const Kind& kind, const Bin& bin) {
  const auto excess = [&](double angle) {
    return (kind.tilted(rotation_by(angle)).box.sizes() - bin.window.sizes()).maxCoeff();
  };
  constexpr int tries = 180;
  double best = 0;
  for (const double step : {degree, 1e-2 * degree, 1e-4 * degree}) {
    std::vector<double> angles;
    for (int k = -tries / 2; k < tries / 2; ++k) angles.push_back(best + k * step);
    best = std::ranges::min(angles, {}, excess);
  }
  return kind.exactly(rotation_by(best));
}

void measure_outline(Kind& kind) {
  const double tolerance = hull_tolerance * bounds_of(kind.region).sizes().norm();
  std::vector<Segment> outline;
  for (const Loop& loop : kind.region) {
    if (area_of(loop) < 0) continue;
    kind.outline_area += area_of(loop);
    std::ranges::copy(segments_of(loop), std::back_inserter(outline));
    std::ranges::copy(polygon_of(loop, tolerance, Chords::outside), std::back_inserter(kind.hull));
  }
  kind.hull = convex_hull(std::move(kind.hull));
  double length = 0;
  for (const Segment& side : outline) length += side.length();
  for (const Segment& side : outline) {
    if (side.is_arc() || side.length() <= long_side * length) continue;
    kind.sides.emplace_back((side.to - side.from).normalized());
  }
  for (const Vec2& x : kind.hull) kind.radius = std::max(kind.radius, x.norm());
  kind.round = kind.outline_area > 0.995 * std::numbers::pi * kind.radius * kind.radius;
  if (!kind.round || !std::ranges::all_of(outline, &Segment::is_arc)) return;
  double exact = 0;
  for (const Segment& arc : outline) exact = std::max(exact, arc.center().norm() + arc.radius());
  kind.radius = std::min(kind.radius, exact);
}

}  // namespace

Bin::Bin(const CutProblem& problem, std::size_t sheet_number) : sheet(sheet_number) {
  const Sheet& stock = problem.sheets[sheet];
  const Bounds2 box = bounds_of(stock.region);
  window = grown(box, -problem.rules.margin);
  axis = static_cast<int>(length_axis(stock, problem.rules.along));
  area = area_of(stock.region);
  remnant = stock.remnant;
  rectangular = area > (1 - 1e-13) * box.volume();
  slack = 1e-10 * box.sizes().maxCoeff();
  count = stock.count;
}

Kind::Kind(const CutProblem& problem, std::size_t part_number, std::span<const Bin> bins)
    : part(part_number) {
  const CutPart& given = problem.parts[part];
  quantity = given.quantity;
  center = bounds_of(given.profile.region).center();
  region = moved(Pose2(Eigen::Translation2d(-center)), given.profile.region);
  area = area_of(region);
  measure_outline(*this);
  size = std::sqrt(outline_area);

  for (const Rotation& turn : allowed_turns(*this, given)) {
    const Orientation next = exactly(turn);
    // A disk or a rectangle is the same in all turns that give it the same box.
    const auto same = [&](const Orientation& known) {
      return (round || outline_area > (1 - 1e-9) * next.box.volume()) &&
             known.box.sizes().isApprox(next.box.sizes(), 1e-9);
    };
    if (std::ranges::none_of(orientations, same)) orientations.push_back(next);
  }
  std::ranges::stable_sort(orientations, {}, [&](const Orientation& each) {
    return std::round(1e6 * each.box.volume() / outline_area);
  });
  fullness = outline_area / orientations[0].box.volume();

  const Turn& turn = given.turn;
  if (turn.rule != Turn::Rule::free && (turn.rule != Turn::Rule::z || turn.degrees != 0)) return;
  // In a sheet of any other outline, even a rectangle may gain.
  spins = !round && (fullness < boxlike || std::ranges::none_of(bins, &Bin::rectangular));
  const auto holds = [&](const Bin& bin) {
    return problem.agree(given.thickness, problem.sheets[bin.sheet].thickness) && fits(bin);
  };
  for (auto bin = bins.begin(); bin != bins.end() && std::ranges::none_of(bins, holds); ++bin) {
    orientations.push_back(slanted(*this, *bin));
    spins = !round;
  }
}

Orientation Kind::exactly(const Rotation& turn) const {
  Region outlines = region;
  std::erase_if(outlines, [](const Loop& loop) { return area_of(loop) < 0; });
  return {turn, bounds_of(moved(Pose2(turn), std::move(outlines)))};
}

Orientation Kind::tilted(const Rotation& turn) const {
  Orientation orientation{turn, {}};
  for (const Vec2& x : hull) orientation.box.extend(Vec2(turn * x));
  return orientation;
}

bool Kind::is_askew(const Rotation& turn) const {
  const auto is_square = [&](const Vec2& side) {
    return (turn * side).cwiseAbs().minCoeff() < 1e-9;
  };
  return !sides.empty() && std::ranges::none_of(sides, is_square);
}

bool Kind::fits(const Bin& bin) const {
  return std::ranges::any_of(orientations, [&](const auto& each) { return bin.takes(each.box); });
}

}  // namespace orbpack::flat
