#include "kernels/lbfgs_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/lbfgs_kernels.cpp"
#include <hwy/foreach_target.h>

#include "kernels/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace orbpack::HWY_NAMESPACE {
namespace {

/// Where entry i of the first row is.
constexpr std::size_t block_of(std::size_t i) {
  return i / cluster_size * cluster_size * history_rows + i % cluster_size;
}

}  // namespace

HistoryProducts remember_step(const Step& step, std::size_t size, std::size_t newest,
                              double* history) {
  const auto [direction, length, old_gradient, gradient] = step;
  Real with_gradient[history_rows];
  for (Real& product : with_gradient) product = zero();
  Real gradient_squared = zero();
  Real s_y = zero();
  Real y_y = zero();
  for (std::size_t i = 0; i < size; i += width) {
    double* block = history + block_of(i);
    const Real g = hn::Load(tag, gradient + i);
    const Real s = all(length) * hn::Load(tag, direction + i);
    const Real y = g - hn::Load(tag, old_gradient + i);
    hn::Store(s, tag, block + newest * cluster_size);
    hn::Store(y, tag, block + (lbfgs_memory + newest) * cluster_size);
    gradient_squared = hn::MulAdd(g, g, gradient_squared);
    s_y = hn::MulAdd(s, y, s_y);
    y_y = hn::MulAdd(y, y, y_y);
    HWY_UNROLL(32)
    for (std::size_t row = 0; row < history_rows; ++row) {
      with_gradient[row] =
          hn::MulAdd(hn::Load(tag, block + row * cluster_size), g, with_gradient[row]);
    }
  }
  HistoryProducts products{{}, sum(gradient_squared), sum(s_y), sum(y_y)};
  HWY_UNROLL(32)
  for (std::size_t row = 0; row < history_rows; ++row) {
    products.with_gradient[row] = sum(with_gradient[row]);
  }
  return products;
}

double combine_history(const double* history, const RowNumbers& weights, const double* gradient,
                       double gradient_weight, std::size_t size, double* direction) {
  const RowNumbers weight = weights;  // A copy cannot alias `direction`, and stays in registers.
  Real largest = zero();
  for (std::size_t i = 0; i < size; i += width) {
    const double* block = history + block_of(i);
    Real total = all(gradient_weight) * hn::Load(tag, gradient + i);
    HWY_UNROLL(32)
    for (std::size_t row = 0; row < history_rows; ++row) {
      total = hn::MulAdd(all(weight[row]), hn::Load(tag, block + row * cluster_size), total);
    }
    hn::Store(total, tag, direction + i);
    largest = hn::Max(largest, hn::Abs(total));
  }
  return greatest(largest);
}

void advance(const double* from, double length, const double* direction, std::size_t size,
             double* to) {
  for (std::size_t i = 0; i < size; i += width) {
    hn::Store(hn::MulAdd(all(length), hn::Load(tag, direction + i), hn::Load(tag, from + i)), tag,
              to + i);
  }
}

}  // namespace orbpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orbpack {

HWY_EXPORT(remember_step);
HWY_EXPORT(combine_history);
HWY_EXPORT(advance);

HistoryProducts remember_step(const Step& step, std::size_t size, std::size_t newest,
                              double* history) {
  return HWY_DYNAMIC_DISPATCH(remember_step)(step, size, newest, history);
}

double combine_history(const double* history, const RowNumbers& weights, const double* gradient,
                       double gradient_weight, std::size_t size, double* direction) {
  return HWY_DYNAMIC_DISPATCH(combine_history)(history, weights, gradient, gradient_weight, size,
                                               direction);
}

void advance(const double* from, double length, const double* direction, std::size_t size,
             double* to) {
  HWY_DYNAMIC_DISPATCH(advance)(from, length, direction, size, to);
}

}  // namespace orbpack
#endif
