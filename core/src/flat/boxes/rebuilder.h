#pragma once

#include "flat/boxes/free_rectangles.h"
#include "flat/order/tuning.h"
#include "run/random.h"

namespace orbpack::flat {

/// One line of search on the parts' boxes, by ruin and recreate.
///
/// The last sheet ends just short of the best, so some parts are left out. A step takes out a few
/// neighbors and puts back what it can, and stands if what is then left out costs no more. A part's
/// price is its area, and grows while it is left out (Christiaens and Vanden Berghe, 2020).
class Rebuilder {
 public:
  /// It goes on from a layout whose parts' boxes need not keep the gap.
  Rebuilder(const Order& order, const Tuning& tuning, Layout start);
  Rebuilder(const Rebuilder&) = delete;

  /// Works for about `allowance`, and returns how much it did.
  Work run(Work allowance, Random& random, const Budget& budget);
  void follow(const Rebuilder& leader);

  const Layout& best() const { return best_; }
  /// A measure of the steps since the last gain, like a Searcher's.
  std::size_t failures() const;

 private:
  struct Box {
    Bounds2 bounds;
    std::uint32_t kind;
    std::uint32_t orientation;
  };

  /// A sheet as a step changes it.
  struct Draft {
    std::uint32_t sheet;
    std::vector<Box> boxes;
    FreeRectangles free;
  };

  Bounds2 window(std::uint32_t sheet) const;
  void ask_for_less();
  void ruin(Random& random);
  bool put_back(std::uint32_t kind, Random& random);
  void step(Random& random);
  double price_of(std::span<const std::uint32_t> kinds) const;
  Layout layout() const;

  const Order& order_;
  const Tuning& tuning_;
  std::vector<std::vector<Orientation>> orientations_;
  std::vector<double> prices_;
  Work work_ = 0;
  Layout best_;
  std::size_t stale_steps_ = 0;

  double top_ = 0;
  std::vector<std::vector<Box>> sheets_;
  std::vector<std::uint32_t> left_out_;

  // Of the step under way.
  std::vector<Draft> drafts_;
  std::size_t drafts_used_ = 0;
  std::vector<std::uint32_t> loose_;
};

}  // namespace orbpack::flat
