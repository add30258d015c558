// No wall comes within a point's distance of it, whatever the sign. So a point is on the same side
// as another if one can go there in steps no longer than that. The points are put in an order that
// keeps neighbors together, and only one that cannot be reached from the last is asked about.

#include "certify/second_opinion.h"

#include <tbb/parallel_for.h>
#include <tbb/parallel_sort.h>

#include <algorithm>
#include <cmath>

namespace orbpack {
namespace {

/// Each run of points starts with a question, so that no error spreads far.
constexpr std::size_t least_runs = 256;
constexpr std::size_t longest_run = 1024;
constexpr int most_strides = 16;

/// The place of a point along Morton's curve through a box.
std::uint64_t morton_key(const Vec3& x, const Bounds& box) {
  constexpr int bits = 16;
  const Eigen::Array3d share = (x - box.min()) / std::max(box.sizes().maxCoeff(), 1e-100);
  const Eigen::Array3i cell = (share.max(0).min(1) * ((1 << bits) - 1)).cast<int>();
  std::uint64_t key = 0;
  for (int bit = bits; bit-- > 0;) {
    for (const int index : cell) key = 2 * key + ((index >> bit) & 1);
  }
  return key;
}

/// Whether the straight way between two balls that no wall enters is surely free too.
bool is_free_between(const Container& container, Ball from, const Ball& to, double doubt) {
  for (int stride = 0; stride < most_strides && from.radius > doubt; ++stride) {
    const Vec3 way = to.center - from.center;
    if (way.norm() < from.radius + to.radius - 2 * doubt) return true;
    from.center += 0.9 * (from.radius - doubt) * way.normalized();
    from.radius = std::abs(container.distance(from.center));
  }
  return false;
}

}  // namespace

void confirm_inside(const Container& container, std::span<const Vec3> points, double doubt,
                    std::span<double> distances) {
  const Bounds box = container.bounds();
  std::vector<std::pair<std::uint64_t, std::size_t>> order(points.size());
  tbb::parallel_for(std::size_t{0}, order.size(), [&](std::size_t i) {
    order[i] = {morton_key(points[i], box), i};
  });
  tbb::parallel_sort(order);

  const std::size_t run = std::clamp<std::size_t>(order.size() / least_runs, 1, longest_run);
  tbb::parallel_for(std::size_t{0}, order.size(), run, [&](std::size_t first) {
    Ball confirmed;
    for (const auto& [key, i] :
         std::span(order).subspan(first, std::min(run, order.size() - first))) {
      if (!(distances[i] > doubt)) continue;
      const Ball ball{points[i], distances[i]};
      if (is_free_between(container, confirmed, ball, doubt) || container.encloses(ball.center)) {
        confirmed = ball;
      } else {
        distances[i] = -distances[i];
      }
    }
  });
}

}  // namespace orbpack
