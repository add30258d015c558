#include "pack/lattice/stacking.h"

#include <algorithm>
#include <cctype>
#include <numbers>

#include "orbpack/errors.h"

namespace orbpack {
namespace {

/// How far a layer lies above one whose nodes are `aside` from its own. It never sinks below half a
/// pitch, where it would meet the next layer but one.
double resting_height(double pitch, double aside) {
  return std::sqrt(std::max(pitch * pitch - aside * aside, pitch * pitch / 4));
}

}  // namespace

StackingRule StackingRule::parse(const std::string& text) {
  std::string letters = text;
  for (char& c : letters) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (letters == "ALL") return {"all", ""};
  if (letters == "BARLOW") return {"barlow", ""};
  if (letters == "FCC") return {"fcc", "ABC"};
  if (letters == "HCP") return {"hcp", "AB"};
  if (letters.empty() || letters.find_first_not_of("ABC") != std::string::npos) {
    throw InputError("the stacking '" + text +
                     "' is not all, fcc, hcp, barlow or a sequence of the letters A, B and C");
  }
  if (std::adjacent_find(letters.begin(), letters.end()) != letters.end() ||
      letters.front() == letters.back()) {
    throw InputError("the stacking '" + text + "' puts two like layers side by side as it repeats");
  }
  return {letters, letters};
}

Layering Layering::hexagonal(double pitch) {
  Layering layering = staggered(pitch, pitch, pitch * std::numbers::sqrt3 / 2);
  layering.shifts[2] = -layering.shifts[1];
  return layering;
}

Layering Layering::staggered(double pitch, double step, double row_distance) {
  // A hollow is at the circumcenter of a triangle of nodes, or mid-row if that is obtuse.
  const double rise = (row_distance * row_distance - step * step / 4) / (2 * row_distance);
  const Vec2 hollow(step / 2, std::max(rise, 0.0));
  const double aside = std::min(hollow.norm(), row_distance - hollow.y());
  return {
      step, {step / 2, row_distance}, {Vec2::Zero(), hollow, hollow}, resting_height(pitch, aside)};
}

Layering Layering::rectangular(double pitch, double step, double row_distance) {
  const Vec2 hollow(step / 2, row_distance / 2);
  return {step,
          {0, row_distance},
          {Vec2::Zero(), hollow, hollow},
          resting_height(pitch, hollow.norm())};
}

Layering Layering::stacked_straight(double pitch) const {
  return {step, next_row, {Vec2::Zero(), Vec2::Zero(), Vec2::Zero()}, pitch};
}

std::string barlow_name(const std::string& layers) {
  std::size_t returns = 0;
  for (std::size_t k = 2; k < layers.size(); ++k) returns += layers[k] == layers[k - 2] ? 1 : 0;
  if (returns == 0) return "fcc";
  return returns + 2 == layers.size() ? "hcp" : "barlow";
}

}  // namespace orbpack
