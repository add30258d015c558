#pragma once

#include <cstdint>
#include <vector>

#include "profiles/plane.h"

namespace orbpack::flat {

using planar::grown;

/// Numbered boxes in the buckets of a grid. Those beyond its extent are in the buckets at its rim.
class BoxGrid {
 public:
  BoxGrid() : BoxGrid({Vec2::Zero(), Vec2::Zero()}, 1) {}

  BoxGrid(const Bounds2& extent, double cell)
      : origin_(extent.min()),
        scale_(1 / cell),
        last_((extent.sizes().array() * scale_).max(0).min(most_in_row).floor()),
        buckets_((last_ + 1).prod()) {}

  void insert(std::uint32_t number, const Bounds2& box) {
    const Entry entry{box, cell_of(box.min()), number};
    for_each_bucket(box, [&](std::size_t k, const Cell&) { buckets_[k].push_back(entry); });
  }

  void erase(std::uint32_t number, const Bounds2& box) {
    for_each_bucket(box, [&](std::size_t k, const Cell&) {
      std::erase_if(buckets_[k], [&](const Entry& entry) { return entry.number == number; });
    });
  }

  /// Calls `visit(number)` once for each box that meets this one.
  template <class Visit>
  void for_each_meeting(const Bounds2& box, const Visit& visit) const {
    const Cell first = cell_of(box.min());
    for_each_bucket(box, [&](std::size_t k, const Cell& cell) {
      for (const Entry& entry : buckets_[k]) {
        if (entry.box.intersects(box) && (entry.first.max(first) == cell).all())
          visit(entry.number);
      }
    });
  }

 private:
  using Cell = Eigen::Array2i;
  static constexpr double most_in_row = 1000;

  struct Entry {
    Bounds2 box;
    Cell first;
    std::uint32_t number;
  };

  Cell cell_of(const Vec2& x) const {
    return ((x - origin_).array() * scale_).max(0).min(last_).cast<int>();
  }

  template <class Visit>
  void for_each_bucket(const Bounds2& box, const Visit& visit) const {
    const Cell first = cell_of(box.min());
    const Cell last = cell_of(box.max());
    const int row = static_cast<int>(last_.x()) + 1;
    for (int y = first.y(); y <= last.y(); ++y) {
      for (int x = first.x(); x <= last.x(); ++x) visit(y * row + x, Cell(x, y));
    }
  }

  Vec2 origin_;
  double scale_;
  Eigen::Array2d last_;
  std::vector<std::vector<Entry>> buckets_;
};

}  // namespace orbpack::flat
