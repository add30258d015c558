// What counts as flat. docs/profiles.md has these rules in words.

#include "profile/flatness.h"

#include <algorithm>

#include "profile/lay.h"

namespace orbpack::profiling {
namespace {

/// Millimetres. No sheet is thicker.
constexpr double thickest = 100;
/// Of the prism over its silhouette. Tubes, angles, channels and bent sheet metal fill less.
constexpr double least_fill = 0.5;
/// Of its silhouette. The flats of a hexagon bar cover half.
constexpr double least_larger_side = 0.51;
/// Of its silhouette. The hub of a gear covers less, or the gear is stubby.
constexpr double least_smaller_side = 0.2, least_smaller_side_if_stubby = 0.45;
/// Of its silhouette. Extrusions and tubes with thick walls hide more.
constexpr double most_hidden = 0.6;
/// Millimetres by which an arc may differ from the chords of a mesh.
constexpr double mesh_arc_tolerance = 0.01;

/// Its silhouette's measures, in thicknesses.
struct Proportions {
  explicit Proportions(const FlatShape& shape) {
    const Region& region = shape.profile.region;
    const Pose2 turn(Eigen::Rotation2Dd(grain_angle(region)));
    const Vec2 sizes = bounds_of(orbpack::moved(turn, region)).sizes();
    constexpr double benefit = 1.001;  // So that rounding never decides.
    length = benefit * sizes.maxCoeff() / shape.thickness;
    width = benefit * sizes.minCoeff() / shape.thickness;
    web = benefit * 2 * area_of(region) / length_of(region) / shape.thickness;
    is_rectangle = area_of(region) > 0.9 * sizes.prod();
  }

  /// Nuts and bearings are shorter, and a bent strip that stands on its edge has a thinner web.
  bool is_thin() const {
    const bool is_oblong = length >= 1.3 * width;
    return width >= 1 && length >= (is_oblong ? 3 : 4) && web >= 1.0 / 4;
  }
  /// As a block is, a strip that is narrower than its sheet is thick, or a fine grille.
  bool may_be_cut() const {
    return width >= 1.0 / 2 && length >= (is_rectangle ? 2 : 3) && web >= 1.0 / 8;
  }
  bool is_narrow() const { return width < 2.1; }
  bool is_stubby() const { return length < 8; }

  double length, width;
  double web;  ///< The mean width of its material.
  bool is_rectangle;
};

bool is_prismatic(const Lying& lying, const Proportions& proportions) {
  const double area = area_of(lying.shape.profile.region);
  const auto [smaller, larger] = std::minmax(lying.top_area, lying.bottom_area);
  const double least = proportions.is_stubby() ? least_smaller_side_if_stubby : least_smaller_side;
  return lying.volume >= least_fill * area * lying.shape.thickness &&
         larger >= least_larger_side * area && smaller >= least * area &&
         lying.hidden_area <= most_hidden * area;
}

/// Square tubes are often drawn solid. They are rounded on both sides, as a strip seldom is.
bool is_bar_stock(const Lying& lying, const Proportions& proportions) {
  return proportions.is_narrow() &&
         std::max(lying.top_area, lying.bottom_area) < 0.95 * area_of(lying.shape.profile.region) &&
         lying.features.contains(Feature::rounding);
}

/// What follows from the rules without a silhouette, which lies between the larger side and the
/// bound that `least_larger_side` sets.
bool is_worth_laying(const Sides& sides, double volume) {
  const auto [smaller, larger] = std::minmax(sides.top_area, sides.bottom_area);
  const double prism = larger * sides.thickness;
  return sides.thickness <= std::min(thickest, sides.size / 2) &&
         smaller >= least_smaller_side * larger && volume >= least_fill * prism &&
         least_larger_side * volume <= prism;
}

bool agree(double a, double b) { return CutProblem().agree(a, b); }

}  // namespace

std::vector<Candidate> candidates_of(const Body& body) {
  const std::vector<Sides> all = sides_of(body, Vec3::UnitZ());
  if (all.empty()) return {};
  const double volume = std::abs(volume_within(body));
  std::vector<Candidate> candidates;
  for (const Sides& sides : all) {
    // Seen across these sides, it is no wider than the thinnest are apart.
    if (sides.thickness > 2.001 * all.front().thickness) break;
    if (!is_worth_laying(sides, volume)) continue;
    auto lying = std::visit([&](const auto& it) { return lay(it, sides); }, body.geometry);
    if (!lying || lying->shape.profile.region.empty()) continue;
    const Proportions proportions(lying->shape);
    if (!proportions.may_be_cut() || !is_prismatic(*lying, proportions)) continue;
    const bool is_evident = proportions.is_thin() && !is_bar_stock(*lying, proportions);
    if (std::holds_alternative<Mesh>(body.geometry)) {
      lying = with_arcs(std::move(*lying), std::min(mesh_arc_tolerance, 1e-3 * sides.size));
    }
    candidates.push_back({std::move(*lying), is_evident});
  }
  return candidates;
}

std::optional<double> sure_thickness(const std::vector<Candidate>& candidates) {
  if (std::ranges::none_of(candidates, &Candidate::is_evident)) return {};
  const double thinnest = candidates.front().lying.shape.thickness;
  if (!agree(thinnest, candidates.back().lying.shape.thickness)) return {};
  return thinnest;
}

const Lying* chosen(const std::vector<Candidate>& candidates, const std::set<double>& thicknesses) {
  const Lying* best = nullptr;
  std::tuple<bool, bool, std::size_t> least;
  for (const auto& [lying, is_evident] : candidates) {
    const double thickness = lying.shape.thickness;
    const bool is_shared =
        std::ranges::any_of(thicknesses, [&](double other) { return agree(thickness, other); });
    const std::tuple faults(
        lying.features.contains(Feature::edge_hole) || lying.features.contains(Feature::undercut),
        !is_shared, lying.features.size() + lying.shape.profile.pockets.size());
    if ((is_evident || is_shared) && (best == nullptr || faults < least)) {
      best = &lying;
      least = faults;
    }
  }
  return best;
}

}  // namespace orbpack::profiling
