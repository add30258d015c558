#include "input/vessel_hint.h"

namespace orbpack::job {
namespace {

/// The share of its own volume that a vessel holds at least. A heavy mortar holds twice as much.
constexpr double least_capacity = 0.1;

bool holds(const ContainerShape& container, double share) {
  if (container.shaping || container.oracle->traits().convex) return false;
  return looks_like_vessel(container.body(), *container.oracle, share);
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
  if (!holds(container, least_capacity)) return std::nullopt;
  try {
    return make_space({container.body()}, {true, std::nullopt, {}}).oracle->volume();
  } catch (const InputError&) {
    return std::nullopt;  // It only looked like one.
  }
}

}  // namespace orbpack::job
