#pragma once

#include <memory>
#include <optional>

#include "orbpack/container.h"

namespace orbpack::nesting {

/// How far a point is from matter, and the way away from it. In matter the distance is negative.
struct Sense {
  double distance;
  Vec3 away;  ///< Of unit length; it may be zero beyond the reach that was asked for.
};

/// The exact surface of a part or of the stock. Immutable.
class Boundary {
 public:
  virtual ~Boundary() = default;
  virtual double distance(const Vec3& x) const = 0;
  virtual Sense sense(const Vec3& x, double reach) const = 0;
  /// For x in the matter: the nearest way out within reach that does not go against `way`.
  virtual std::optional<Sense> way_out(const Vec3& /*x*/, const Vec3& /*way*/,
                                       double /*reach*/) const {
    return std::nullopt;
  }
};

/// Where the matter is: in a container that stands for a part, or around one that is a stock.
enum class MatterLies { inside, outside };

/// `pose` takes the boundary's coordinates to the container's.
std::unique_ptr<const Boundary> boundary_of(std::shared_ptr<const Container> container,
                                            MatterLies matter, const Pose& pose);

}  // namespace orbpack::nesting
