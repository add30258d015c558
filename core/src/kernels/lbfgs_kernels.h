#pragma once

#include <array>

#include "kernels/clusters.h"

namespace orbpack {

/// The steps that L-BFGS remembers. More save few iterations, and each costs as much as the wall.
inline constexpr std::size_t lbfgs_memory = 6;

/// The history is stored in blocks: `cluster_size` entries of each step s, then of each change y
/// in the gradient. So both kernels read it once, front to back.
inline constexpr std::size_t history_rows = 2 * lbfgs_memory;
using RowNumbers = std::array<double, history_rows>;

struct HistoryProducts {
  RowNumbers with_gradient;
  double gradient_squared;
  double s_y;  ///< Of the newest pair.
  double y_y;
};

/// A step just taken: `length` times `direction`, which changed the gradient.
struct Step {
  const double* direction;
  double length;
  const double* old_gradient;
  const double* gradient;
};

/// Stores the step as pair number `newest`, and multiplies all rows with the new gradient.
HistoryProducts remember_step(const Step& step, std::size_t size, std::size_t newest,
                              double* history);

/// Sets `direction` to the weighted sum of the gradient and the rows. Returns its largest entry's
/// magnitude.
double combine_history(const double* history, const RowNumbers& weights, const double* gradient,
                       double gradient_weight, std::size_t size, double* direction);

/// to = from + length · direction
void advance(const double* from, double length, const double* direction, std::size_t size,
             double* to);

}  // namespace orbpack
