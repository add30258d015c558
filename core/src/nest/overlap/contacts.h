#pragma once

#include "nest/order/order.h"
#include "run/budget.h"

namespace orbpack::nesting {

/// A place where two bodies are near, frozen as a point of one over a plane of the other. Its
/// distance is exact where it was found, and right to first order as the bodies move.
struct ContactPoint {
  std::uint32_t guest, host;  ///< Numbers of items, or of the room.
  Vec3 point;                 ///< In the guest's coordinates.
  HalfSpace clear;            ///< In the host's: where the point keeps its distance.
  double excess;              ///< How far the point is in that now. Negative for an overlap.
};

/// Finds the contacts that are within `reach` of the distance that they must keep.
struct ContactFinder {
  const Order& order;
  double reach;
  Work& work;
  /// It stops at the first contact whose excess is below this.
  double enough = -HUGE_VAL;
  /// Whether one contact may stand for those around it that are surely clear, on a finely meshed
  /// body. No overlap is missed, but a positive `least` may be too large.
  bool sparing = false;
  std::vector<ContactPoint> contacts = {};
  double least = HUGE_VAL;  ///< The least excess.

  void between(const Item& a, std::uint32_t a_number, const Item& b, std::uint32_t b_number);
  void on_side(const Item& item, std::uint32_t number, const HalfSpace& side,
               std::uint32_t side_number);
  /// Against the room's wall, if it has one.
  void on_stock(const Item& item, std::uint32_t number, std::uint32_t room_number);
};

// Whether parts keep their distance, to the order's slack.

bool are_clear(const Order& order, const Item& a, const Item& b, Work& work);
/// The sides of the room's box are not looked at.
bool is_clear_of_stock(const Order& order, const Item& item, Work& work);

}  // namespace orbpack::nesting
