#include "nest/shape/boundary.h"

#include <algorithm>

namespace orbpack::nesting {
namespace {

class ContainerBoundary final : public Boundary {
 public:
  ContainerBoundary(std::shared_ptr<const Container> container, MatterLies matter, Pose pose)
      : container_(std::move(container)),
        sign_(matter == MatterLies::outside ? 1 : -1),
        pose_(std::move(pose)) {}

  double distance(const Vec3& x) const override { return sign_ * container_->distance(pose_ * x); }

  Sense sense(const Vec3& x, double reach) const override {
    thread_local std::vector<Contact> contacts;
    container_->contacts(pose_ * x, reach, contacts);
    if (contacts.empty() && sign_ < 0) {  // Deep in a part.
      container_->contacts(pose_ * x, -1.001 * distance(x), contacts);
    }
    if (contacts.empty()) return {sign_ * reach, Vec3::Zero()};
    return sense_of(*std::ranges::min_element(contacts, {}, &Contact::distance));
  }

  std::optional<Sense> way_out(const Vec3& x, const Vec3& way, double reach) const override {
    std::vector<Contact> contacts;
    container_->contacts(pose_ * x, reach, contacts);
    std::erase_if(contacts, [&](const Contact& contact) {
      const Sense sense = sense_of(contact);
      return sense.distance >= 0 || sense.away.dot(way) <= 0;
    });
    if (contacts.empty()) return std::nullopt;
    return sense_of(*std::ranges::min_element(contacts, {}, &Contact::distance));
  }

 private:
  Sense sense_of(const Contact& contact) const {
    return {sign_ * contact.distance, sign_ * (pose_.linear().transpose() * contact.normal)};
  }

  std::shared_ptr<const Container> container_;
  double sign_;
  Pose pose_;
};

}  // namespace

std::unique_ptr<const Boundary> boundary_of(std::shared_ptr<const Container> container,
                                            MatterLies matter, const Pose& pose) {
  return std::make_unique<ContainerBoundary>(std::move(container), matter, pose);
}

}  // namespace orbpack::nesting
