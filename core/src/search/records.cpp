#include "search/records.h"

namespace orbpack {

bool Records::beats_largest(std::size_t count, double radius) const {
  return count_ && count >= *count_ && (!largest_ || radius > largest_->packing.radius);
}

bool Records::beats_most(std::size_t count, double radius) const {
  return radius_ && problem_.reaches(radius, *radius_) && !goal_reached() &&
         count > (most_ ? most_->packing.centers.size() : 0);
}

bool Records::would_take(std::size_t count, double radius) const {
  return beats_largest(count, radius) || beats_most(count, radius);
}

bool Records::goal_reached() const {
  const Shared record = most();
  return count_ && record && record->packing.centers.size() == *count_;
}

void Records::offer(Packing packing, const std::optional<LatticePose>& lattice) {
  if (count_ && packing.centers.size() > *count_) packing.centers.resize(*count_);
  if (beats_largest(packing.centers.size(), packing.radius)) {
    const bool rounding = largest_ && problem_.reaches(largest_->packing.radius, packing.radius);
    write(largest_, {packing, lattice, rounding ? largest_->seconds : clock_.seconds()});
  }
  if (beats_most(packing.centers.size(), packing.radius)) {
    write(most_, {{*radius_, std::move(packing.centers)}, lattice, clock_.seconds()});
    if (goal_reached()) stop_ = true;
  }
}

Records::Shared Records::read(const Shared& record) const {
  const std::lock_guard lock(mutex_);
  return record;
}

void Records::write(Shared& record, Record value) {
  Shared fresh = std::make_shared<const Record>(std::move(value));
  const std::lock_guard lock(mutex_);
  record.swap(fresh);
}

}  // namespace orbpack
