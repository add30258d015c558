#include "nest/starts/balls.h"

#include "nest/starts/regular.h"
#include "orbpack/chebyshev_center.h"
#include "orbpack/errors.h"
#include "orbpack/pack.h"

namespace orbpack::nesting {

Layout as_balls(const Order& order, std::uint32_t kind, const Layout& rival,
                const SearchOptions& search, const Budget& budget) try {
  constexpr double densest = std::numbers::pi / (3 * std::numbers::sqrt2);
  const NestStock& stock = stock_of(order.problem);
  const Ball ball = smallest_enclosing_ball(order.problem.parts[kind].mesh.vertices);
  if (densest * order.volume / ball_volume(ball.radius) < order.counts(rival)[kind] + 1) return {};
  if (order.is_fixed() && order.missing(rival).empty()) return {};

  Options options;
  options.count = order.parts[kind].quantity;
  options.radius = ball.radius;
  options.gap = order.problem.rules.gap;
  options.margin = order.problem.rules.margin + stock.deviation;
  options.effort = search.effort;
  options.seed = search.seed;
  options.threads = search.threads;
  if (const auto seconds = search.time_limit)
    options.time_limit = *seconds * (1 - budget.fraction_used()) / 2 + 1e-3;
  options.progress = [&](const Progress&) { return !budget.stopped(); };
  Layout layout;
  for (const Vec3& center : pack(*stock.container, options).packing.centers) {
    layout.push_back(order.item({kind, Pose(Eigen::Translation3d(center - ball.center))}));
  }
  return lowest(order, std::move(layout));
} catch (const DoesNotFit&) {
  return {};
} catch (const Cancelled&) {
  return {};
}

}  // namespace orbpack::nesting
