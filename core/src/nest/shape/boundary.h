#pragma once

#include <memory>
#include <optional>

#include "orbpack/container.h"

namespace orbpack::nesting {

/// How far a point is from matter. In matter that is negative.
struct SignedDistance {
  double distance;
  Vec3 normal;  ///< The way out, of unit length. It may be zero beyond the reach that was asked.
};

/// The exact surface of a part or of the stock.
class Boundary {
 public:
  /// The matter is in a container that stands for a part, or around one that is a stock.
  enum class Matter { inside, outside };

  Boundary() = default;
  /// `pose` takes the boundary's coordinates to the container's.
  Boundary(std::shared_ptr<const Container> container, Matter matter, Pose pose)
      : container_(std::move(container)),
        sign_(matter == Matter::outside ? 1 : -1),
        pose_(std::move(pose)) {}

  double distance(const Vec3& x) const { return sign_ * container_->distance(pose_ * x); }
  SignedDistance signed_distance(const Vec3& x, double reach) const;
  /// For x in the matter: the nearest way out within reach that does not go against `way`.
  std::optional<SignedDistance> way_out(const Vec3& x, const Vec3& way, double reach) const;

 private:
  SignedDistance seen_from_here(const Contact& contact) const {
    return {sign_ * contact.distance, sign_ * (pose_.linear().transpose() * contact.normal)};
  }

  std::shared_ptr<const Container> container_;
  double sign_ = 1;
  Pose pose_ = Pose::Identity();
};

}  // namespace orbpack::nesting
