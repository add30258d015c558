#include "pack/context/records.h"

#include <fmt/core.h>

#include <cassert>

namespace orbpack {
namespace {

/// Leaves out balls evenly. A crystal comes layer by layer, so its last balls are all at one end.
void thin_out(Centers& centers, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) centers[k] = centers[k * centers.size() / count];
  centers.resize(count);
}

}  // namespace

std::string balls_text(std::size_t count, double radius) {
  return fmt::format("{} {} of radius {:.9g}", count, count == 1 ? "ball" : "balls", radius);
}

bool Records::beats_largest(std::size_t count, double radius) const {
  const auto record = largest();
  return count_ && count >= *count_ && (!record || radius > record->packing.radius);
}

bool Records::beats_most(std::size_t count, double radius) const {
  const auto record = most();
  return radius_ && problem_.reaches(radius, *radius_) && !goal_reached() &&
         count > (record ? record->packing.centers.size() : 0);
}

bool Records::would_take(std::size_t count, double radius) const {
  return beats_largest(count, radius) || beats_most(count, radius);
}

bool Records::offer(Packing packing, const std::optional<LatticePose>& lattice) {
  if (!would_take(packing.centers.size(), packing.radius)) return false;
  assert(packing.radius <= 0 || problem_.radius_between(packing.centers, packing.radius) >=
                                    packing.radius - 2 * problem_.slack(packing.radius));
  if (count_ && packing.centers.size() > *count_) thin_out(packing.centers, *count_);
  if (beats_largest(packing.centers.size(), packing.radius)) {
    const auto before = largest();
    const bool rounding = before && problem_.reaches(before->packing.radius, packing.radius);
    largest_.set({packing, lattice, rounding ? before->seconds : clock_.seconds()});
  }
  if (beats_most(packing.centers.size(), packing.radius)) {
    const bool all = packing.centers.size() == count_;
    most_.set({{*radius_, std::move(packing.centers)}, lattice, clock_.seconds()});
    goal_reached_ = all;
  }
  return true;
}

void require_not_cancelled(const Summary& summary) {
  if (summary.reason != StopReason::cancelled) return;
  throw Cancelled("the search was stopped before it had a packing that meets the request");
}

DoesNotFit no_room_for(std::size_t count) {
  return {fmt::format("the gap and the margin leave no room for {} balls", count), 0, 0};
}

}  // namespace orbpack
