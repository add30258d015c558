#pragma once

#include "flat/order/order.h"
#include "run/budget.h"

namespace orbpack::flat {

/// The maximal rectangles that are free on a sheet (Jylänki, 2010). A part's box needs no gap to
/// the side of one. Boxes that are placed by them touch exactly, and need no preparation.
class FreeRectangles {
 public:
  /// With none yet. It adds what it does to `work`.
  FreeRectangles(double least_side, double slack, Work& work)
      : least_(least_side - slack), slack_(slack), work_(work) {}

  std::span<const Bounds2> all() const { return free_; }
  void clear() { free_.clear(); }
  void add(const Bounds2& room) { free_.push_back(room); }
  void take(const Bounds2& box);

 private:
  double least_, slack_;
  Work& work_;
  std::vector<Bounds2> free_, fresh_;
};

/// Of all parts' boxes. No narrower rectangle is of use.
double least_side(const Order& order);

/// The first few of a kind's orientations that some bin takes.
std::vector<Orientation> box_orientations(const Order& order, std::uint32_t kind);

}  // namespace orbpack::flat
