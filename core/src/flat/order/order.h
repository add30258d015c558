#pragma once

#include "flat/order/kind.h"

namespace orbpack::flat {

/// One copy of a part.
struct Item {
  std::uint32_t kind;
  std::uint32_t sheet;
  Orientation orientation;
  Vec2 at;

  Bounds2 box() const { return orientation.box.translated(at); }
};

struct Layout {
  std::vector<std::uint32_t> bins;  ///< Of each sheet, in the order of their use.
  std::vector<Item> items;
};

/// So many more of a kind are to be placed.
struct Demand {
  std::uint32_t kind;
  std::size_t count;
  bool optional;  ///< Whether it only fills, and opens no sheet.
};

/// The parts of one thickness, and the sheets that they may take.
struct Order {
  /// The kinds are sorted, the largest first, and so are the bins, the remnants first.
  Order(const CutProblem& problem, std::vector<Kind> parts, std::vector<Bin> sheets);

  /// What the layout lacks, and then with `fillers` the kinds that have no quantity.
  std::vector<Demand> demands(const Layout& layout, bool fillers) const;
  bool has_fillers() const;
  /// Whether the sheets are settled before the search, since all or just one are to be filled.
  bool has_set_sheets() const;

  /// No parts, on all the remnants.
  Layout blank() const;
  /// With at least one sheet: all that are to be filled, or that could take what it lacks.
  Layout with_sheets_to_fill(Layout layout) const;
  /// Adds a sheet that takes the kind, of the preferred bin if it can. False if none is left.
  bool open_sheet(Layout& layout, std::uint32_t kind, std::uint32_t preferred) const;
  bool has_spare(const Layout& layout, std::uint32_t bin) const;

  const Bin& last_bin(const Layout& layout) const { return bins[layout.bins.back()]; }
  /// Of one of these sheets, if the last ends at `top`.
  Bounds2 window(std::span<const std::uint32_t> sheets, std::uint32_t sheet, double top) const {
    const Bin& bin = bins[sheets[sheet]];
    Bounds2 box = bin.window;
    if (sheet + 1 == sheets.size()) box.max()[bin.axis] = top;
    return box;
  }
  /// How far the parts reach on the last sheet. That may be beyond its end.
  double top(const Layout& layout) const;
  /// Of all the sheets together, if the last ends at `top`.
  double length(const Layout& layout, double top) const;
  /// The area that is then left at most, after the parts and their gaps.
  double spare_area(const Layout& layout, double top) const;
  /// The area that a part takes at least, with its share of the gaps.
  double claim(const Kind& kind) const;

  std::vector<Kind> kinds;
  std::vector<Bin> bins;
  double gap;
  double margin;
  double slack = HUGE_VAL;
  double count = 0;  ///< About how many parts there will be.
  double size = 0;   ///< Of a typical one.
};

/// Without the sheets that have no part.
Layout trimmed(Layout layout);

/// How good a layout is. Less is better, in the order of the members.
struct Score {
  Score() = default;
  /// If a part lies askew, `tilt_penalty` times the length of all sheets is added to the last.
  Score(const Order& order, const Layout& layout, double tilt_penalty = 0);

  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm.

  double missing = HUGE_VAL;  ///< The area of the parts that it lacks.
  double cost = 0;            ///< The area of its sheets, but for remnants.
  std::size_t sheets = 0;     ///< Of those, or else of remnants.
  double unfilled = 0;        ///< Minus the area of the parts that have no quantity.
  double length = 0;
};

}  // namespace orbpack::flat
