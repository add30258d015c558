#pragma once

#include "flat/order/shapes.h"

namespace orbpack::flat {

/// A part at a place.
struct Body {
  ShapePtr shape;
  std::uint32_t sheet;
  Vec2 at;

  Bounds2 box() const { return shape->box().translated(at); }
  Item item() const { return {shape->kind, sheet, shape->orientation, at}; }
};

/// A layout in which parts find their neighbors. Each has the number of its item.
class Board {
 public:
  /// The number of every obstacle.
  static constexpr std::uint32_t wall = UINT32_MAX;

  /// Something near a body.
  struct Neighbor {
    std::uint32_t number;
    const Shape& shape;
    Vec2 offset;       ///< Of the body from it.
    double clearance;  ///< The gap, or the margin.
  };

  /// It adds what it does to `work`.
  Board(const Shapes& shapes, const Layout& layout, Work& work);

  Layout layout() const;
  std::uint32_t size() const { return bodies_.size(); }
  std::uint32_t sheets() const { return bins_.size(); }
  const Body& operator[](std::uint32_t number) const { return bodies_[number]; }
  const Bin& bin(std::uint32_t sheet) const { return order_.bins[bins_[sheet]]; }

  Bounds2 window(std::uint32_t sheet, double top) const { return order_.window(bins_, sheet, top); }

  void add_sheet(std::uint32_t bin);
  /// Moves a body, or adds one under the next number.
  void put(std::uint32_t number, Body body);

  /// Calls `visit(neighbor)` for all but `self` that the body may come too near, if it moves by one
  /// of the `shifts`.
  template <class Visit>
  void for_each_near(const Body& body, std::uint32_t self, const Bounds2& shifts,
                     const Visit& visit) const {
    const Bounds2 reach = sum(body.box(), shifts);
    grids_[body.sheet].for_each_meeting(grown(reach, order_.gap), [&](std::uint32_t k) {
      if (k != self) visit(Neighbor{k, *bodies_[k].shape, body.at - bodies_[k].at, order_.gap});
    });
    const Bin& own = bin(body.sheet);
    if (own.rectangular) return;
    own.obstacle_grid.for_each_meeting(grown(reach, order_.margin), [&](std::uint32_t k) {
      visit(Neighbor{wall, own.obstacles[k], body.at, order_.margin});
    });
  }

  /// How far a new body must at least move up an axis to be clear. It is 0 if it is clear.
  double way_out(const Body& body, int axis) const;
  /// Moves a body down an axis until it meets another or its window. False if it was there.
  bool slide(std::uint32_t number, int axis);

 private:
  /// Calls `visit(interval)` for the moves along an axis that are blocked, among those in the
  /// range.
  template <class Visit>
  void for_each_block(const Body& body, std::uint32_t self, int axis, const Interval& range,
                      const Visit& visit) const;

  const Order& order_;
  Work& work_;
  std::vector<std::uint32_t> bins_;
  std::vector<Body> bodies_;
  std::vector<BoxGrid> grids_;
};

}  // namespace orbpack::flat
