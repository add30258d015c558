// Greedy, among the maximal empty rectangles of a grid. Each is then widened to the true obstacles.

#include "profiles/free_rectangles.h"

#include <algorithm>

namespace orbpack::planar {
namespace {

using Cells = Eigen::AlignedBox2i;  ///< Without the row and the column of its `max`.

/// Counts the cells of a rectangle that are set, by a summed-area table.
class CellCounter {
 public:
  explicit CellCounter(const Eigen::ArrayXXi& cells)
      : sums_(Eigen::ArrayXXi::Zero(cells.rows() + 1, cells.cols() + 1)) {
    sums_.bottomRightCorner(cells.rows(), cells.cols()) = cells;
    for (int k = 1; k < sums_.rows(); ++k) sums_.row(k) += sums_.row(k - 1);
    for (int k = 1; k < sums_.cols(); ++k) sums_.col(k) += sums_.col(k - 1);
  }

  int operator()(const Cells& cells) const {
    const Eigen::Vector2i& a = cells.min();
    const Eigen::Vector2i& b = cells.max();
    return sums_(b.x(), b.y()) - sums_(a.x(), b.y()) - sums_(b.x(), a.y()) + sums_(a.x(), a.y());
  }

 private:
  Eigen::ArrayXXi sums_;
};

auto cells_in(Eigen::ArrayXXi& grid, const Cells& cells) {
  return grid.block(cells.min().x(), cells.min().y(), cells.sizes().x(), cells.sizes().y());
}

/// For each free cell, the free column that ends there, as wide as it can be.
std::vector<Cells> empty_rectangles(const Eigen::ArrayXXi& blocked) {
  std::vector<Cells> all;
  std::array<int, remnant_cells> heights = {};
  for (int y = 0; y < remnant_cells; ++y) {
    for (int x = 0; x < remnant_cells; ++x) heights[x] = blocked(x, y) != 0 ? 0 : heights[x] + 1;
    for (int x = 0; x < remnant_cells; ++x) {
      if (heights[x] == 0 || (x > 0 && heights[x] == heights[x - 1])) continue;
      int left = x;
      int right = x + 1;
      while (left > 0 && heights[left - 1] >= heights[x]) --left;
      while (right < remnant_cells && heights[right] >= heights[x]) ++right;
      all.emplace_back(Eigen::Vector2i(left, y + 1 - heights[x]), Eigen::Vector2i(right, y + 1));
    }
  }
  return all;
}

Bounds2 widened_to(std::span<const Bounds2> obstacles, const Bounds2& frame, Bounds2 box) {
  for (const int axis : {0, 1}) {
    const int other = 1 - axis;
    const double middle = box.center()[axis];
    double low = frame.min()[axis];
    double high = frame.max()[axis];
    for (const Bounds2& it : obstacles) {
      if (it.max()[other] <= box.min()[other] || it.min()[other] >= box.max()[other]) continue;
      if (it.center()[axis] < middle) {
        low = std::max(low, it.max()[axis]);
      } else {
        high = std::min(high, it.min()[axis]);
      }
    }
    box.min()[axis] = low;
    box.max()[axis] = high;
  }
  return box;
}

}  // namespace

std::vector<Bounds2> free_rectangles(const Bounds2& frame, std::span<const Bounds2> obstacles,
                                     const std::function<bool(const Vec2&)>& useful, double width) {
  constexpr std::size_t most = 4;
  constexpr double least_gain = 0.08;  // Of what is covered so far: worth two more sides.
  const Eigen::Array2d cell = frame.sizes() / remnant_cells;
  const auto place = [&](const Eigen::Array2d& at) -> Vec2 {
    return frame.min().array() + at * cell;
  };
  const auto on_grid = [&](const Vec2& x) -> Eigen::Array2d {
    return ((x - frame.min()).array() / cell).max(0).min(remnant_cells);
  };
  Eigen::ArrayXXi blocked = Eigen::ArrayXXi::Zero(remnant_cells, remnant_cells);
  Eigen::ArrayXXi wanted = blocked;
  Eigen::ArrayXXi taken = blocked;
  for (const Bounds2& box : obstacles) {
    // Also the cells that it only touches, as a line between two cells does.
    const Eigen::Array2d low = (on_grid(box.min()).ceil() - 1).max(0);
    const Eigen::Array2d high = (on_grid(box.max()).floor() + 1).min(remnant_cells);
    cells_in(blocked, {low.cast<int>().matrix(), high.cast<int>().matrix()}) = 1;
  }
  for (int y = 0; y < remnant_cells; ++y) {
    for (int x = 0; x < remnant_cells; ++x) {
      wanted(x, y) = blocked(x, y) == 0 && useful(place({x + 0.5, y + 0.5})) ? 1 : 0;
    }
  }
  std::vector<Cells> candidates = empty_rectangles(blocked);
  const auto drop_narrower = [&](double least) {
    std::erase_if(candidates, [&](const Cells& it) {
      return (it.sizes().cast<double>().array() * cell).minCoeff() < least;
    });
  };
  drop_narrower(width);

  std::vector<Bounds2> chosen;
  while (chosen.size() < most && !candidates.empty()) {
    const CellCounter fresh(wanted * (1 - taken));
    const CellCounter shared(wanted * taken);
    const auto gain = [&](const Cells& it) {
      return chosen.empty() || shared(it) * cell.prod() >= width * width ? fresh(it) : 0;
    };
    const Cells best = *std::ranges::max_element(candidates, {}, gain);
    if (gain(best) <= least_gain * (wanted * taken).sum()) break;
    cells_in(taken, best) = 1;
    const Bounds2 box(place(best.min().cast<double>()), place(best.max().cast<double>()));
    chosen.push_back(widened_to(obstacles, frame, box));
    drop_narrower(2 * width);  // A strip is of use by itself, but as an arm it is in the way.
  }
  return chosen;
}

}  // namespace orbpack::planar
