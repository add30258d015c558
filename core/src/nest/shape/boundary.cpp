#include "nest/shape/boundary.h"

#include <algorithm>

namespace orbpack::nesting {

SignedDistance Boundary::signed_distance(const Vec3& x, double reach) const {
  thread_local std::vector<Contact> contacts;
  container_->contacts(pose_ * x, reach, contacts);
  if (contacts.empty() && sign_ < 0) {  // Deep in a part.
    container_->contacts(pose_ * x, -1.001 * distance(x), contacts);
  }
  if (contacts.empty()) return {sign_ * reach, Vec3::Zero()};
  return seen_from_here(*std::ranges::min_element(contacts, {}, &Contact::distance));
}

std::optional<SignedDistance> Boundary::way_out(const Vec3& x, const Vec3& way,
                                                double reach) const {
  std::vector<Contact> contacts;
  container_->contacts(pose_ * x, reach, contacts);
  std::erase_if(contacts, [&](const Contact& contact) {
    const SignedDistance out = seen_from_here(contact);
    return out.distance >= 0 || out.normal.dot(way) <= 0;
  });
  if (contacts.empty()) return std::nullopt;
  return seen_from_here(*std::ranges::min_element(contacts, {}, &Contact::distance));
}

}  // namespace orbpack::nesting
