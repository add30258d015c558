#include "flat/search/tidy.h"

#include <algorithm>
#include <numeric>

#include "flat/search/descent.h"

namespace orbpack::flat {
namespace {

constexpr int most_pushes = 6;

/// False if none moved.
bool push_to_origin(Board& board) {
  std::vector<std::uint32_t> numbers(board.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  bool moved = false;
  for (const int across : {0, 1}) {
    const auto axis = [&](std::uint32_t k) { return board.bin(board[k].sheet).axis ^ across; };
    std::ranges::stable_sort(numbers, {},
                             [&](std::uint32_t k) { return board[k].box().min()[axis(k)]; });
    for (const std::uint32_t k : numbers) moved = board.slide(k, axis(k)) || moved;
  }
  return moved;
}

void square_up(const Shapes& shapes, const Descent& descent, Board& board, std::uint32_t number) {
  const Body body = board[number];
  const Rotation& turn = body.shape->orientation.turn;
  const Kind& kind = shapes.order().kinds[body.shape->kind];
  if (!kind.is_askew(turn)) return;
  for (const ShapePtr& shape : shapes.usual(body.shape->kind)) {
    Body square{shape, body.sheet, body.at};
    if (kind.is_askew(shape->orientation.turn) || !descent.fits(square)) continue;
    descent.confine(square);
    Candidate found = descent.descend(square, number, false);
    if (found.cost == 0) return board.put(number, std::move(found.body));
  }
}

}  // namespace

Layout tidied(const Shapes& shapes, const Tuning& tuning, const Layout& layout) {
  Work work = 0;
  Board board(shapes, layout, work);
  const std::vector<float> weights(board.size() + 1, 1);
  const Descent descent(shapes, board, tuning, shapes.order().top(layout),
                        tuning.skin * shapes.order().size, weights, work);
  for (int pass = 0; pass < most_pushes; ++pass) {
    for (std::uint32_t k = 0; pass < 2 && k < board.size(); ++k)
      square_up(shapes, descent, board, k);
    if (!push_to_origin(board)) break;
  }
  return board.layout();
}

}  // namespace orbpack::flat
