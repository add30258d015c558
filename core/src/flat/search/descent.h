#pragma once

#include <functional>

#include "flat/order/board.h"

namespace orbpack::flat {

/// A body at a place that it might take, and the cost of its collisions there: 0 if it has none.
struct Candidate {
  Body body;
  double cost;
};

/// Measures the collisions of one body on a board, and moves it down their cost.
///
/// The depth of a pair is the root of the sum of squares over their pieces. It counts from a skin
/// beyond the gap, and is a collision only where it is deeper than that skin.
class Descent {
 public:
  /// The last sheet ends at `top`. `weights` are of each body of the board, and last the walls'.
  Descent(const Shapes& shapes, const Board& board, const Tuning& tuning, double top, double skin,
          std::span<const float> weights, Work& work);

  Bounds2 window(std::uint32_t sheet) const { return board_.window(sheet, top_); }
  bool fits(const Body& body) const;
  /// Moves a body that fits into its window.
  void confine(Body& body) const;

  /// Calls `visit(other, cost)`, with no weights.
  void for_each_collision(std::uint32_t number,
                          const std::function<void(std::uint32_t, double)>& visit) const;

  /// By reweighted least squares, in place of the body `self`. It gives up if it stays far above
  /// the cost of a `rival`.
  Candidate descend(Body body, std::uint32_t self, bool spins, double rival = HUGE_VAL) const;

 private:
  struct Model;

  Model model_against(const Body& body, const Board::Neighbor& other, bool spins) const;
  Model model_at(const Body& body, std::uint32_t self, bool spins) const;
  double cost_of(double depth) const;
  double stiffness_of(double depth) const;

  const Shapes& shapes_;
  const Board& board_;
  const Tuning& tuning_;
  double top_, skin_, slack_, toll_;
  std::span<const float> weights_;
  Work& work_;
  mutable std::vector<Penetration> found_;
};

}  // namespace orbpack::flat
