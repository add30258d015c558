#include "flat/starts/bottom_left.h"

#include <queue>

#include "flat/boxes/first_fit.h"
#include "flat/order/board.h"

namespace orbpack::flat {
namespace {

// A shape moves up lines that are a share of its width apart.
constexpr double lines_in_width = 6;
constexpr double most_lines = 2000;

/// The lowest place on a line that may still be free.
struct Cursor {
  double reach;
  double across;
  Body body;

  bool operator<(const Cursor& other) const {
    return std::tie(other.reach, other.across) < std::tie(reach, across);
  }
};

std::priority_queue<Cursor> first_cursors(const Shapes& shapes, std::uint32_t kind, const Bin& bin,
                                          std::uint32_t sheet) {
  const int side = 1 - bin.axis;
  std::priority_queue<Cursor> cursors;
  for (const ShapePtr& shape : shapes.usual(kind)) {
    if (!bin.takes(shape->box())) continue;
    const double width = shape->box().sizes()[side];
    const double play = std::max(bin.window.sizes()[side] - width, 0.0);
    const int lines = std::clamp(std::ceil(lines_in_width * play / width), 1.0, most_lines);
    for (int k = 0; k <= lines; ++k) {
      Body body{shape, sheet, bin.window.min() - shape->box().min()};
      body.at[side] += play * k / lines;
      cursors.push({body.box().max()[bin.axis], body.box().min()[side], body});
    }
  }
  return cursors;
}

/// Places up to `count` on one sheet, and returns how many. The sheet only fills up, so no cursor
/// ever goes back.
std::size_t fill_sheet(const Shapes& shapes, Board& board, std::uint32_t sheet, std::uint32_t kind,
                       std::size_t count) {
  const Bin& bin = board.bin(sheet);
  std::priority_queue<Cursor> cursors = first_cursors(shapes, kind, bin, sheet);
  std::size_t placed = 0;
  while (!cursors.empty() && placed < count && board.size() < max_parts) {
    Cursor cursor = cursors.top();
    if (cursor.reach > bin.high() + shapes.order().slack) break;
    if (const double way = board.way_out(cursor.body, bin.axis); way > 0) {
      cursors.pop();
      cursor.body.at[bin.axis] += way;
      cursor.reach += way;
      cursors.push(std::move(cursor));
      continue;
    }
    const std::uint32_t number = board.size();
    board.put(number, cursor.body);
    constexpr int most_slides = 4;
    for (int k = 0; k < most_slides && board.slide(number, (bin.axis + 1 + k) % 2); ++k) continue;
    ++placed;
  }
  return placed;
}

}  // namespace

Layout with_bottom_left(const Shapes& shapes, Layout layout, bool fillers, std::uint32_t preferred,
                        Budget& budget) {
  const Order& order = shapes.order();
  Work work = 0;
  Board board(shapes, layout, work);
  for (auto [kind, count, optional] : order.demands(layout, fillers)) {
    for (std::uint32_t sheet = 0; count > 0 && !budget.spent(); ++sheet) {
      if (sheet == board.sheets()) {
        layout = board.layout();
        if (optional || !order.open_sheet(layout, kind, preferred)) break;
        board.add_sheet(layout.bins.back());
      }
      count -= fill_sheet(shapes, board, sheet, kind, count);
      budget.charge(std::exchange(work, 0));
    }
  }
  layout = with_boxes(order, board.layout(), fillers, preferred, work);
  budget.charge(work);
  return layout;
}

}  // namespace orbpack::flat
