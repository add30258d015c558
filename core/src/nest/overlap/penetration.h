#pragma once

#include "nest/order/order.h"
#include "run/budget.h"

// The overlap of two bodies is the sum of the squared depths of each one's samples in the other's
// field, where a depth counts from the distance that is to be kept.

namespace orbpack::nesting {

/// The derivatives of an energy by a body's position, and by its turning about its center.
struct Wrench {
  Vec3 shift = Vec3::Zero();
  Vec3 rotation = Vec3::Zero();

  void add(const Wrench& other, double weight) {
    shift += weight * other.shift;
    rotation += weight * other.rotation;
  }

  /// That of the other body of a pair, which is at `offset` from this one.
  Wrench opposite(const Vec3& offset) const { return {-shift, offset.cross(shift) - rotation}; }
};

struct Penetration {
  double energy = 0;
  double deepest = 0;
  int samples = 0;  ///< Those that overlap.
  Wrench wrench;    ///< Of the first body.
};

/// How an overlap is to be measured.
struct Sampling {
  Cloud CollisionModel::*cloud = &CollisionModel::fine;
  double skin = 0;     ///< Kept in addition to the gap and the margin.
  bool slopes = true;  ///< Whether the wrench is wanted.
};

Penetration pair_penetration(const Order& order, const Item& a, const Item& b,
                             const Sampling& sampling, Work& work);

/// Against the stock, and against the sides of the room.
Penetration wall_penetration(const Order& order, std::span<const HalfSpace> sides, const Item& item,
                             const Sampling& sampling, Work& work);

}  // namespace orbpack::nesting
