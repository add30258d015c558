// Rims are gathered generously, from sharp edges and from many directions, and covered from the
// best down. A poor one then either crosses a better one, or ends up with the same air on both
// sides.

#include "containers/vessel/lids.h"

#include <algorithm>

#include "containers/vessel/directions.h"
#include "containers/vessel/hollows.h"

namespace orbpack::vessel {
namespace {

// A direction costs some ten passes over the skin, and a section one. These bound the half-edges
// visited, which keeps a scan of a million triangles within seconds.
constexpr double direction_budget = 1e7;
constexpr double section_budget = 5e7;
constexpr std::size_t fewest_directions = 8;
constexpr std::size_t most_directions = 48;
constexpr std::size_t fewest_sections = 32;
constexpr std::size_t most_sections = 256;

/// Directions that differ by less, in radians, give the same rims.
constexpr double same_direction = 1e-6;
/// A lid is not tilted by less than this, which would only follow a lip's facets.
constexpr double least_tilt = 5e-3;
constexpr int tilting_rounds = 2;
/// On an uneven rim, a lid that is parallel to the bottom beats one that lies a little better.
constexpr double level_preference = 0.75;

/// The overshoot of a true rim that was scanned.
constexpr double rough_rim = 0.01;

/// Which sections to keep of too many: neither a dimple nor a steep cut through the whole vessel.
double promise(const Rim& section) { return section.area / (section.overshoot + rough_rim); }

/// Puts the best rims first. No overshoot is known better than the wall is smooth, which the widest
/// true rim tells; else a dimple in a rough lip would beat the lip.
void rank(std::vector<Rim>& rims) {
  double widest = 0;
  double roughness = 0;
  for (const Rim& rim : rims) {
    if (rim.overshoot > 2 * rough_rim || std::sqrt(rim.area) <= widest) continue;
    widest = std::sqrt(rim.area);
    roughness = rim.overshoot * widest;
  }
  std::ranges::stable_sort(
      rims, {}, [&](const Rim& rim) { return rim.overshoot + roughness / std::sqrt(rim.area); });
}

bool is_among(const std::vector<Vec3>& directions, const Vec3& up, double angle) {
  return std::ranges::any_of(directions, [&](const Vec3& it) { return (it - up).norm() < angle; });
}

class RimSearch {
 public:
  RimSearch(const Mesh& mesh, VesselWall wall)
      : skin_(mesh, wall),
        sharp_(sharp_rims(skin_, mesh)),
        directions_per_step_(std::clamp(std::size_t(direction_budget / skin_.halves()),
                                        fewest_directions, most_directions)) {
    std::ranges::stable_sort(sharp_, std::greater(), &Rim::area);
    std::vector<Vec3> normals;
    for (const Rim& rim : sharp_) normals.emplace_back(rim.plane.normal());
    look(both_ways(normals), same_direction);
    const std::vector<Vec3> flats = both_ways(flat_normals(skin_));
    look(flats, same_direction);
    for (Rim& rim : sections_) {
      if (is_among(flats, rim.plane.normal(), same_direction)) rim.overshoot *= level_preference;
    }
    look(both_ways(guessed_axes(skin_)), same_direction);
  }

  /// All rims so far, covered from the best down.
  Closure closure() {
    std::ranges::stable_sort(sections_, std::greater(), promise);
    const auto most =
        std::clamp(std::size_t(section_budget / skin_.halves()), fewest_sections, most_sections);
    sections_.resize(std::min(sections_.size(), most));
    std::vector<Rim> rims = sections_;
    rims.insert(rims.end(), sharp_.begin(), sharp_.end());
    rank(rims);
    return closure_of(rims);
  }

  Closure closure_of(const std::vector<Rim>& rims) const {
    Closure closure(skin_);
    for (const Rim& rim : rims) closure.cover(rim);
    return closure;
  }

  /// Looks again from where the lids would lie better. False if that is nowhere new.
  bool tilt(const Closure& closure) {
    std::vector<const Rim*> askew;
    for (const Closure::Cover& cover : closure.covers()) {
      if (cover.rim.edges.empty() && cover.rim.overshoot > 0) askew.push_back(&cover.rim);
    }
    std::ranges::stable_sort(askew, std::greater(), &Rim::area);
    askew.resize(std::min(askew.size(), directions_per_step_ / 2));
    std::vector<Vec3> normals;
    normals.reserve(askew.size());
    for (const Rim* rim : askew) normals.push_back(resting_normal(skin_, *rim));
    return look(normals, least_tilt);
  }

 private:
  static std::vector<Vec3> both_ways(const std::vector<Vec3>& axes) {
    std::vector<Vec3> directions;
    for (const Vec3& axis : axes) directions.insert(directions.end(), {axis, -axis});
    return directions;
  }

  bool look(const std::vector<Vec3>& directions, double least_angle) {
    const std::size_t before = tried_.size();
    for (const Vec3& up : directions) {
      if (is_among(tried_, up, least_angle)) continue;
      tried_.push_back(up);
      std::ranges::move(spilling_rims(skin_, up), std::back_inserter(sections_));
      if (tried_.size() == before + directions_per_step_) break;
    }
    return tried_.size() > before;
  }

  Skin skin_;
  std::vector<Rim> sharp_, sections_;
  std::size_t directions_per_step_;
  std::vector<Vec3> tried_;
};

}  // namespace

Closure close_openings(const Mesh& mesh, VesselWall wall) {
  RimSearch search(mesh, wall);
  Closure closure = search.closure();
  for (int round = 0; round < tilting_rounds && search.tilt(closure); ++round) {
    closure = search.closure();
  }
  std::vector<Rim> needed;
  for (const Hollow& hollow : hollows_of(closure)) {
    for (const auto& [cover, at_left] : hollow.openings)
      needed.push_back(closure.covers()[cover].rim);
  }
  return search.closure_of(needed);
}

}  // namespace orbpack::vessel
