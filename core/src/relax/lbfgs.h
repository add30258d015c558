#pragma once

#include "kernels/lbfgs_kernels.h"

namespace orbpack {

class Objective {
 public:
  virtual ~Objective() = default;
  /// Returns the value at x, and sets the gradient.
  virtual double evaluate(const Aligned& x, Aligned& gradient) = 0;
};

/// Limited-memory BFGS with backtracking, one iteration at a time: the caller decides when to stop.
///
/// The two-loop recursion runs on the inner products of the history, not on its vectors (Chen,
/// Wang and Zhou, "Large-scale L-BFGS using MapReduce", 2014). An iteration then makes two passes
/// over memory in place of 4·m, and allocates nothing.
class Lbfgs {
 public:
  explicit Lbfgs(Objective& objective) : objective_(objective) {}

  /// The point. After changing it, or the objective, call `restart`.
  Aligned& x() { return x_; }
  const Aligned& x() const { return x_; }

  /// Evaluates the point, and forgets the curvature learned so far.
  void restart();
  /// Moves downhill, by at most `max_step` in any coordinate. Returns false if it cannot.
  bool iterate(double max_step);

  double value() const { return value_; }
  double gradient_squared() const { return products_.gradient_squared; }

 private:
  using Table = std::array<std::array<double, lbfgs_memory>, lbfgs_memory>;

  struct Direction {
    double slope;
    double largest_entry;
  };

  Direction choose_direction();
  bool search_line(double max_step);
  void remember(double length);

  Objective& objective_;
  Aligned x_, gradient_, trial_x_, trial_gradient_, direction_, history_;
  double value_ = 0;

  std::size_t pairs_ = 0;
  std::size_t next_ = 0;  ///< The row of the next pair, in a ring.
  HistoryProducts products_{};
  Table s_y_{};  ///< [i][j] is sᵢ·yⱼ, where pair i is not newer than pair j.
  Table y_y_{};
  std::array<double, lbfgs_memory> inverse_s_y_{};
  double scale_ = 0;  ///< The inverse curvature assumed where the history says nothing.
};

}  // namespace orbpack
