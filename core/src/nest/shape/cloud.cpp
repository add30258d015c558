#include "nest/shape/cloud.h"

#include <algorithm>

#include "nest/shape/ball_tree.h"

namespace orbpack::nesting {
namespace {

std::vector<Bunch> bunches_of(std::span<const Ball> balls) {
  std::vector<Bunch> bunches((balls.size() + bunch_size - 1) / bunch_size);
  for (std::size_t k = 0; k < bunches.size() * bunch_size; ++k) {
    const Ball ball = k < balls.size() ? balls[k] : Ball{balls.back().center, -1};
    Bunch& bunch = bunches[k / bunch_size];
    bunch.x[k % bunch_size] = static_cast<float>(ball.center.x());
    bunch.y[k % bunch_size] = static_cast<float>(ball.center.y());
    bunch.z[k % bunch_size] = static_cast<float>(ball.center.z());
    bunch.radius[k % bunch_size] = static_cast<float>(ball.radius);
  }
  return bunches;
}

}  // namespace

Cloud::Cloud(std::span<const Vec3> points, std::span<const Ball> balls) {
  std::vector<Ball> specks;
  for (const Vec3& x : points) specks.push_back({x, 0});
  std::vector<Ball> bounds;
  for (const std::span<const Ball> samples : {std::span<const Ball>(specks), balls}) {
    std::vector<std::uint32_t> numbers;
    std::ranges::copy(BallTree(samples, bunch_size, numbers).leaves(), std::back_inserter(bounds));
    std::vector<Ball> sorted;
    sorted.reserve(numbers.size());
    for (const std::uint32_t k : numbers) sorted.push_back(samples[k]);
    std::ranges::copy(bunches_of(sorted), std::back_inserter(samples_));
  }
  bounds_ = bunches_of(bounds);
}

}  // namespace orbpack::nesting
