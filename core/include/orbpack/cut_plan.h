#pragma once

#include "orbpack/nest_parts.h"

// What a cutting job is made of. `cut` in orbpack/cut.h finds a plan, and `certify_cut` checks one.

namespace orbpack {

/// The most vertices of all kinds of flat part together.
inline constexpr std::size_t max_profile_vertices = 2'000'000;
/// The most kinds of flat part.
inline constexpr std::size_t max_flat_kinds = 5'000;

/// One kind of flat stock.
struct Sheet {
  std::string name;  ///< For messages.
  Region region;     ///< Its holes are defects.
  std::optional<double> thickness = {};
  std::optional<std::size_t> count = {};  ///< None for as many as it takes.
  bool remnant = false;                   ///< Whether it is used first, and costs nothing.
};

/// One kind of flat part.
struct CutPart {
  std::string name;  ///< For messages.
  Profile profile;
  std::optional<double> thickness = {};
  std::optional<std::size_t> quantity = 1;  ///< None to fill what the others leave.
  /// About the sheet's normal. `free` is as `z`, and `quarter` as `z` by 90 degrees.
  Turn turn = {};
  bool flip = false;  ///< Whether it may lie face down: x is negated before it is turned.
};

/// All that states a cutting job. The search, the certifier and the JSON read it.
struct CutProblem {
  std::vector<Sheet> sheets;
  std::vector<CutPart> parts;
  NestRules rules = {};
  /// Thicknesses that differ by no more than this share of the greater are the same.
  double thickness_tolerance = 0.01;

  /// None agrees with any.
  bool agree(std::optional<double> a, std::optional<double> b) const {
    return !a || !b || std::abs(*a - *b) <= thickness_tolerance * std::max(*a, *b);
  }
};

/// One sheet that is cut.
struct UsedSheet {
  std::size_t kind = 0;                  ///< Among the problem's sheets.
  std::optional<double> thickness = {};  ///< Its own, or else that of its parts.
};

/// One copy of a flat part.
struct PlacedProfile {
  std::size_t part = 0;
  std::size_t sheet = 0;           ///< Among the plan's sheets.
  Pose2 pose = Pose2::Identity();  ///< From the profile's coordinates to the sheet's.
};

struct CutPlan {
  /// By rising thickness. Those of one thickness are in the order of their use.
  std::vector<UsedSheet> sheets;
  std::vector<PlacedProfile> placements;
};

/// The axis that was asked for, or else that of the sheet's longer side.
Axis length_axis(const Sheet& sheet, std::optional<Axis> along);

/// The angle in radians, within ±90 degrees, by which a region must turn to have its longest side
/// along x: that of the smallest rectangle around it. Of equal choices it is the least turn.
double grain_angle(const Region& region);

}  // namespace orbpack
