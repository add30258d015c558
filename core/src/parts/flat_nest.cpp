#include "parts/flat_nest.h"

#include <numbers>

#include "orbpack/mesh_profile.h"
#include "orbpack/nest.h"
#include "orbpack/polygon.h"
#include "parts/natural_box.h"
#include "parts/problem.h"
#include "parts/rotations.h"

namespace orbpack {
namespace nesting {
namespace {

/// A part is as thick as its plate to this share of its diagonal.
constexpr double same_thickness = 1e-6;
/// The sine by which a part that lies flat may lean.
constexpr double most_lean = 1e-7;
/// A mesh file's rounding must not spoil an exact fit, so its profile is smaller by this share.
constexpr double file_rounding = 2e-7;

/// A mirror image in the plane is a part that lies face down.
Pose in_space(const Pose2& pose) {
  Pose lifted = Pose::Identity();
  lifted.linear().topLeftCorner<2, 2>() = pose.linear();
  lifted.linear()(2, 2) = is_mirrored(pose) ? -1 : 1;
  lifted.translation().head<2>() = pose.translation();
  return lifted;
}

Pose2 turned_by(double radians) { return Pose2(Eigen::Rotation2Dd(radians)); }

Pose2 face_down() { return Pose2(Eigen::Matrix2d(Vec2(-1, 1).asDiagonal())); }

OrientedBox box_around(const FlatShape& shape) {
  const Pose2 square = turned_by(grain_angle(shape.profile.region));
  const Bounds2 box = bounds_of(moved(square, shape.profile.region));
  const Eigen::Translation3d center(box.center().x(), box.center().y(), shape.thickness / 2);
  return {shape.frame * in_space(square.inverse()) * center,
          {box.sizes().x(), box.sizes().y(), shape.thickness}};
}

/// A fin casts no shadow, so a part that has any is taken for its convex hull.
FlatShape seen_along(const Vec3& normal, const PartSurface& surface) {
  FlatShape shape = flat_shape(surface.solid, normal);
  shape.deviation += surface.deviation;
  if (surface.whole.triangles.size() == surface.solid.triangles.size()) return shape;
  Polygon corners;
  for (const Vec3& x : moved(shape.frame.inverse(), surface.whole).vertices)
    corners.emplace_back(x.head<2>());
  shape.profile.region = {polygon_loop(convex_hull(std::move(corners)))};
  return shape;
}

bool is_mostly_below(const std::vector<Pocket>& pockets) {
  double above = 0;
  for (const Pocket& pocket : pockets)
    above += (pocket.side == Pocket::Side::top ? 1 : -1) * area_of(pocket.region);
  return above < 0;
}

/// The turns about the plate's normal that a rule leaves to a part that lies so.
Turn turn_in_plate(const Turn& rule, const Rotations& allowed, const Rotation& lying) {
  const auto allows = [&](double degrees) {
    return allowed.allows(in_space(turned_by(degrees * std::numbers::pi / 180)).linear() * lying);
  };
  if (allowed.spins() && allows(1)) return {Turn::Rule::z};
  for (const double step : {rule.degrees, 90.0, 180.0}) {
    if (step > 0 && allows(step)) return {Turn::Rule::z, step};
  }
  return {Turn::Rule::none};
}

}  // namespace

std::optional<FlatNest> FlatNest::of(const NestProblem& problem, const PartSurfaces& surfaces) {
  const std::optional<Plate> plate = find_plate(stock_of(problem));
  if (!plate) return std::nullopt;
  FlatNest nest(problem, *plate, is_fixed(problem));
  for (std::size_t k = 0; k < problem.parts.size(); ++k) {
    const NestPart& part = problem.parts[k];
    if (!nest.add(part, part.flat ? nullptr : &surfaces[k], Span::thinnest)) return std::nullopt;
  }
  return nest.add_sheet(stock_of(problem), *plate) ? std::optional(nest) : std::nullopt;
}

std::optional<FlatNest> FlatNest::in_layer(const NestProblem& problem, std::size_t part,
                                           const PartSurface& surface, const Plate& layer) {
  FlatNest nest(problem, layer, false);
  if (!nest.add(problem.parts[part], &surface, Span::any)) return std::nullopt;
  nest.cut.parts[0].quantity.reset();
  return nest.add_sheet(stock_of(problem), layer) ? std::optional(nest) : std::nullopt;
}

/// The plate is seen as its DXF shows it, but turned so that the length is along x or y, or if none
/// is measured, so that it is square.
FlatNest::FlatNest(const NestProblem& problem, const Plate& plate, bool fixed)
    : cut{{}, {}, {problem.rules.gap, problem.rules.margin}},
      thickness(plate.thickness()),
      frame_(Eigen::Translation3d((plate.low + plate.high) / 2 * plate.normal)) {
  const Container& stock = *stock_of(problem).container;
  Eigen::Index across = 0;
  plate.normal.cwiseAbs().maxCoeff(&across);
  const Vec3 right = Vec3::Unit(across == 0 ? 1 : 0);
  const Vec3 up = Vec3::Unit(across == 2 ? 1 : 2);
  const Vec3 z = plate.normal.dot(right.cross(up)) > 0 ? plate.normal : Vec3(-plate.normal);

  const Rotation own = stock.traits().frame.linear().transpose();
  Eigen::Index nearest = 0;
  ((own * right).cwiseAbs() - 2 * (own * z).cwiseAbs()).maxCoeff(&nearest);
  Vec3 x = own.row(nearest);
  const Vec3 along = Vec3::Unit(static_cast<int>(length_axis(stock, problem.rules.along)));
  if (fixed && std::abs(along.dot(z)) < 0.999) {
    cut.rules.along = along == up ? Axis::y : Axis::x;
    x = along == up ? up.cross(z) : along;
  }
  const Vec3 y = z.cross(x).normalized();
  frame_.linear() << y.cross(z), y, z;
}

bool FlatNest::add(const NestPart& part, const PartSurface* surface, Span span) {
  const OrientedBox box =
      surface != nullptr ? natural_box(surface->whole) : box_around(part.flat.value());
  const double tolerance = same_thickness * box.sizes.norm();
  const Rotations allowed(part.turn, box.frame.linear(), frame_.linear());
  // Of the ways to span the plate it takes the least turn, from which a step's multiples count.
  const auto nearness = [&](const Rotation& orientation) {
    return (frame_.linear() * orientation * box.frame.linear().transpose()).trace();
  };
  std::optional<Rotation> lying;
  for (const Rotation& orientation : allowed.orientations()) {
    Eigen::Index upright = 0;
    orientation.row(2).cwiseAbs().maxCoeff(&upright);
    if (orientation.col(upright).head<2>().norm() > most_lean) continue;
    const double excess = box.sizes[upright] - thickness;
    if (span == Span::thinnest && excess < -tolerance) return false;
    if (std::abs(excess) > tolerance || (surface == nullptr && upright != 2)) continue;
    if (!lying || nearness(orientation) > nearness(*lying)) lying = orientation;
  }
  if (!lying) return false;

  Pose laid = Pose(*lying) * box.frame.inverse();
  const FlatShape shape =
      surface != nullptr ? seen_along(laid.linear().row(2), *surface) : part.flat.value();
  CutPart flat{part.name, moved(in_plane(laid * shape.frame), shape.profile), std::nullopt,
               part.quantity, turn_in_plate(part.turn, allowed, *lying)};
  flat.flip = allowed.allows(in_space(face_down()).linear() * *lying);
  // A machine reaches only the pockets on top.
  if (span == Span::thinnest && flat.flip && !flat.profile.pockets.empty()) {
    const Pose2 over = is_mostly_below(flat.profile.pockets) ? face_down() : Pose2::Identity();
    flat.profile = moved(over, flat.profile);
    flat.flip = false;
    laid = in_space(over) * laid;
  }
  for (Loop& loop : flat.profile.region) {
    for (Vertex& vertex : loop) vertex.point *= part.analytic ? 1 : 1 - file_rounding;
  }
  cut.parts.push_back(std::move(flat));
  laid_.push_back(laid);
  deviation_ = std::max(deviation_, shape.deviation);
  return true;
}

bool FlatNest::add_sheet(const NestStock& stock, const Plate& plate) {
  const auto [region, deviation] = outline_of(stock, plate, frame_);
  cut.sheets.push_back({"the stock", region, std::nullopt, 1});
  cut.rules.gap += 2 * deviation_;
  cut.rules.margin += deviation_ + deviation;
  return !region.empty();
}

std::vector<PlacedPart> FlatNest::placements(const CutPlan& plan) const {
  std::vector<PlacedPart> all;
  all.reserve(plan.placements.size());
  for (const auto& [part, sheet, pose] : plan.placements)
    all.push_back({part, squared(frame_ * in_space(pose) * laid_[part])});
  return all;
}

CutPlan FlatNest::plan(std::span<const PlacedPart> placements) const {
  CutPlan plan{{UsedSheet{}}, {}};
  for (const auto& [part, pose] : placements) {
    const Pose on_sheet = frame_.inverse() * pose * laid_[part].inverse();
    const double size =
        std::hypot(bounds_of(cut.parts[part].profile.region).sizes().norm(), thickness);
    if (on_sheet.linear().col(2).head<2>().norm() <= most_lean &&
        std::abs(on_sheet.translation().z()) <= same_thickness * size / 2) {
      plan.placements.push_back({part, 0, in_plane(on_sheet)});
    }
  }
  return plan;
}

Bounds FlatNest::extent(const CutPlan& plan) const {
  Bounds box;
  for (int k = 0; k < 3; ++k) {
    const Vec3 axis = frame_.linear().row(k);
    const Pose2 onto_x = turned_by(-std::atan2(axis.y(), axis.x()));
    Bounds2 all;
    for (const auto& [part, sheet, pose] : plan.placements)
      all.extend(bounds_of(moved(onto_x * pose, cut.parts[part].profile.region)));
    const double across = std::abs(axis.z()) * thickness / 2;
    box.min()[k] = all.min().x() * axis.head<2>().norm() - across;
    box.max()[k] = all.max().x() * axis.head<2>().norm() + across;
  }
  return box.translate(frame_.translation());
}

}  // namespace nesting

bool lies_flat(const NestProblem& problem) {
  nesting::require_sound(problem);
  return nesting::FlatNest::of(problem, PartSurfaces(problem.parts)).has_value();
}

}  // namespace orbpack
