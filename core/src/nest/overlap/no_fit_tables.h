#pragma once

#include "nest/order/order.h"
#include "nest/overlap/no_fit_table.h"
#include "run/budget.h"

namespace orbpack::nesting {

/// The no-fit tables of an order whose parts keep to their orientations: one for each way in which
/// two parts can meet, and one for each orientation in the stock. Ways that differ by a symmetry of
/// a part, or by a turn of both, share a table.
class NoFitTables {
 public:
  /// A table as seen from the room.
  struct View {
    std::array<Float4, 4> map;  ///< The columns of an affine map from an offset to its cells.
    const NoFitTable* table = nullptr;

    [[gnu::always_inline]] Float4 in_cells(const Float4& offset) const {
      return map[0] * offset.x() + map[1] * offset.y() + (map[2] * offset.z() + map[3]);
    }

    [[gnu::always_inline]] float rough_depth(const Float4& offset) const {
      return table->rough_depth(in_cells(offset));
    }

    [[gnu::always_inline]] float depth(const Float4& offset, Float4& slope) const {
      Float4 own = Float4::Zero();
      const float depth = table->depth(in_cells(offset), own);
      slope = {(map[0] * own).sum(), (map[1] * own).sum(), (map[2] * own).sum(), 0};
      return depth;
    }
  };

  /// One of the distinct ways in which a kind may stand.
  struct Orientation {
    std::uint32_t kind;
    Rotation rotation;
    Bounds box;
    /// Over the part's position. It has no table if the stock is a box.
    View in_stock = {};
    /// For each other orientation, over this part's position less the other's.
    std::vector<View> against = {};
  };

  /// Tables as fine as the allowance buys, charged to the budget. Nothing if they would be too
  /// coarse to be of use, or if the budget expires. With `may_omit` it first tries fewer
  /// orientations.
  static std::optional<NoFitTables> within(const Order& order, Work allowance, bool may_omit,
                                           Budget& budget);

  /// A table's cell, in cells of its bodies' fields.
  double coarseness() const { return coarseness_; }
  /// Whether it has every turn that the parts may take.
  bool is_whole() const { return whole_; }
  const std::vector<Orientation>& orientations() const { return orientations_; }
  const std::vector<std::uint32_t>& orientations_of(std::uint32_t kind) const {
    return of_kind_[kind];
  }
  /// The orientation that looks most like the item.
  std::uint32_t nearest_orientation(const Item& item) const;

 private:
  class Maker;

  NoFitTables() = default;

  double coarseness_ = 0;
  bool whole_ = false;
  std::vector<Orientation> orientations_;
  std::vector<std::vector<std::uint32_t>> of_kind_;
  std::vector<std::vector<Rotation>> symmetries_;  ///< Of each kind, among the turns of a cube.
  std::vector<std::unique_ptr<const NoFitTable>> tables_;
};

}  // namespace orbpack::nesting
