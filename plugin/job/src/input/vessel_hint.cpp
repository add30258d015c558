#include "input/vessel_hint.h"

#include <algorithm>
#include <span>

namespace orbpack::job {
namespace {

/// The share of its own volume that a vessel holds at least. A heavy mortar holds twice as much.
constexpr double least_capacity = 0.1;
/// Each may take a second, and a hint is not worth a walk through an assembly.
constexpr std::size_t most_solids_asked = 3;

bool holds(const ContainerShape& container, double share) {
  const auto& shaping = container.shaping;
  if (container.oracle->traits().convex || (shaping && shaping->inside)) return false;
  const std::vector<WallBody> walls = container.walls();
  const auto is_vessel = [&](const WallBody& wall) {
    return wall.holds && looks_like_vessel(wall.body, *container.oracle, share);
  };
  return std::ranges::any_of(std::span(walls).first(std::min(walls.size(), most_solids_asked)),
                             is_vessel);
}

}  // namespace

std::vector<std::string> hint_after_success(const ContainerShape& container) {
  if (!holds(container, 1)) return {};
  return {
      "this fills the wall of what looks like a vessel; --inside fills the space that it holds"};
}

std::vector<std::string> hint_after_failure(const ContainerShape& container) {
  if (!holds(container, least_capacity)) return {};
  return {
      "the container is the wall of what looks like a vessel, and --inside takes the space "
      "that it holds"};
}

DoesNotFit with_hint(const DoesNotFit& refusal, const ContainerShape& container) {
  std::string message = refusal.what();
  for (const std::string& hint : hint_after_failure(container)) message += "; " + hint;
  return {message, refusal.count(), refusal.radius()};
}

std::optional<double> capacity_of(const ContainerShape& container) {
  if (container.shaping && container.shaping->inside) return container.oracle->volume();
  if (container.shaping || !holds(container, least_capacity)) return std::nullopt;
  try {
    return make_space({container.body()}, {true, std::nullopt, {}}).oracle->volume();
  } catch (const InputError&) {
    return std::nullopt;  // It only looked like one.
  }
}

}  // namespace orbpack::job
