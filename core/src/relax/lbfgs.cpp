#include "relax/lbfgs.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "run/blocks.h"

namespace orbpack {
namespace {

// The inverse of a ball's stiffness among about six contacts, for the first step.
constexpr double first_scale = 0.15;
constexpr double sufficient_decrease = 1e-4;
constexpr int most_backtracks = 8;

/// The passes over memory are shared among threads, in blocks of about a thousand balls.
Blocks blocks_of(const Aligned& x) { return {x.size(), 128 * cluster_stride}; }

HistoryProducts sum_of_products(HistoryProducts a, const HistoryProducts& b) {
  for (std::size_t row = 0; row < history_rows; ++row) a.with_gradient[row] += b.with_gradient[row];
  return {a.with_gradient, a.gradient_squared + b.gradient_squared, a.s_y + b.s_y, a.y_y + b.y_y};
}

}  // namespace

void Lbfgs::restart() {
  for (Aligned* vector : {&gradient_, &trial_x_, &trial_gradient_, &direction_}) {
    vector->resize(x_.size());
  }
  history_.resize(history_rows * x_.size());
  value_ = objective_.evaluate(x_, gradient_);
  products_.gradient_squared =
      std::transform_reduce(gradient_.begin(), gradient_.end(), gradient_.begin(), 0.0);
  pairs_ = 0;
  scale_ = first_scale;
}

bool Lbfgs::iterate(double max_step) {
  if (search_line(max_step)) return true;
  if (pairs_ == 0) return false;
  pairs_ = 0;  // The history may mislead: try straight downhill.
  scale_ = first_scale;
  return search_line(max_step);
}

Lbfgs::Direction Lbfgs::choose_direction() {
  std::array<std::size_t, lbfgs_memory> rows;  // Oldest first.
  for (std::size_t k = 0; k < pairs_; ++k)
    rows[k] = (next_ + lbfgs_memory - pairs_ + k) % lbfgs_memory;
  const double* s_g = products_.with_gradient.data();
  const double* y_g = s_g + lbfgs_memory;

  std::array<double, lbfgs_memory> alpha{};
  for (std::size_t k = pairs_; k-- > 0;) {
    const std::size_t i = rows[k];
    double product = s_g[i];
    for (std::size_t l = pairs_ - 1; l > k; --l) product -= alpha[rows[l]] * s_y_[i][rows[l]];
    alpha[i] = product * inverse_s_y_[i];
  }
  RowNumbers weights{};
  double slope = -scale_ * products_.gradient_squared;
  for (std::size_t k = 0; k < pairs_; ++k) {
    const std::size_t i = rows[k];
    double product = y_g[i];
    for (std::size_t j = 0; j < lbfgs_memory; ++j) product -= alpha[j] * y_y_[i][j];
    product *= scale_;
    for (std::size_t l = 0; l < k; ++l) product -= weights[rows[l]] * s_y_[rows[l]][i];
    weights[i] = product * inverse_s_y_[i] - alpha[i];
    weights[lbfgs_memory + i] = scale_ * alpha[i];
    slope += weights[i] * s_g[i] + weights[lbfgs_memory + i] * y_g[i];
  }
  const auto combine = [&](const Stretch& block) {
    return combine_history(history_.data() + history_rows * block.first, weights,
                           gradient_.data() + block.first, -scale_, block.size,
                           direction_.data() + block.first);
  };
  return {slope, blocks_of(x_).reduce(combine, std::ranges::max)};
}

bool Lbfgs::search_line(double max_step) {
  const auto [slope, largest_entry] = choose_direction();
  if (!(slope < 0)) return false;
  double length = std::min(1.0, max_step / largest_entry);
  for (int attempt = 0; attempt < most_backtracks; ++attempt) {
    blocks_of(x_).for_each([&](const Stretch& block) {
      advance(x_.data() + block.first, length, direction_.data() + block.first, block.size,
              trial_x_.data() + block.first);
    });
    const double value = objective_.evaluate(trial_x_, trial_gradient_);
    if (value - value_ <= sufficient_decrease * length * slope) {
      value_ = value;
      remember(length);
      std::swap(x_, trial_x_);
      std::swap(gradient_, trial_gradient_);
      return true;
    }
    // The lowest point of the parabola through what is known, kept within bounds.
    const double lowest = -slope * length / (2 * (value - value_ - slope * length));
    length *= std::min(0.5, std::max(0.1, lowest));
  }
  return false;
}

void Lbfgs::remember(double length) {
  const RowNumbers before = products_.with_gradient;
  const auto store = [&](const Stretch& block) {
    const Step step{direction_.data() + block.first, length, gradient_.data() + block.first,
                    trial_gradient_.data() + block.first};
    return remember_step(step, block.size, next_, history_.data() + history_rows * block.first);
  };
  products_ = blocks_of(x_).reduce(store, sum_of_products);
  if (!std::isfinite(products_.gradient_squared)) {
    // Unused rows are only weighted by zero, so a bad answer from a container must not stay in one.
    std::fill(history_.begin(), history_.end(), 0);
    pairs_ = 0;
  }
  if (!(products_.s_y > 1e-10 * products_.y_y)) {
    // The step saw no curvature. Its row is not kept, and it has overwritten the oldest pair.
    pairs_ = std::min(pairs_, lbfgs_memory - 1);
    scale_ *= 2;
    return;
  }
  // A row's product with the new y is the change in its product with the gradient.
  for (std::size_t i = 0; i < lbfgs_memory; ++i) {
    s_y_[i][next_] = products_.with_gradient[i] - before[i];
    y_y_[i][next_] = y_y_[next_][i] =
        products_.with_gradient[lbfgs_memory + i] - before[lbfgs_memory + i];
  }
  y_y_[next_][next_] = products_.y_y;
  inverse_s_y_[next_] = 1 / products_.s_y;
  scale_ = products_.s_y / products_.y_y;
  next_ = (next_ + 1) % lbfgs_memory;
  pairs_ = std::min(pairs_ + 1, lbfgs_memory);
}

}  // namespace orbpack
