#include "relax/ball_grid.h"

#include <algorithm>
#include <cassert>
#include <map>

namespace orbpack {

BallGrid::BallGrid(const Bounds& box, const Vec3& period, double gap, std::span<const double> radii)
    : box_(box), frequency_((period.array() > 0).select(period.array().inverse(), 0)) {
  struct Census {
    double largest = 0;
    std::size_t count = 0;
  };
  std::map<int, Census, std::greater<>> by_exponent;
  for (const double radius : radii) {
    Census& census = by_exponent[std::ilogb(radius)];
    census = {std::max(census.largest, radius), census.count + 1};
  }
  for (const auto& [exponent, census] : by_exponent) {
    const double side = std::max(2 * census.largest + gap, 1e-6 * box.sizes().maxCoeff());
    octaves_.push_back({census.largest, CellGrid(box, side, census.count)});
  }
}

BallGrid::BallGrid(const Bounds& box, const Vec3& period, double gap, std::span<const Ball> balls)
    : BallGrid(box, period, gap, radii_of(balls)) {
  for (const Ball& ball : balls) add(ball);
}

void BallGrid::add(const Ball& ball) {
  std::uint32_t number = 0;
  while (number + 1 < octaves_.size() && octaves_[number + 1].largest >= ball.radius) ++number;
  Octave& octave = octaves_[number];
  assert(ball.radius <= octave.largest);  // Or a search could pass it over.
  octave.members.push_back({addresses_.size(), ball.radius});
  addresses_.push_back({number, static_cast<std::uint32_t>(octave.members.size() - 1)});
  octave.grid.add(ball.center);
}

void BallGrid::move(std::size_t number, const Vec3& to) {
  octaves_[addresses_[number].octave].grid.move(addresses_[number].member, to);
}

double BallGrid::room_at(const Vec3& x, double reach, double least) const {
  double room = reach;
  for_each_near(
      x, reach, [&](const Near& near) { room = std::min(room, near.distance); }, least);
  return room;
}

std::vector<double> radii_of(std::span<const Ball> balls) {
  std::vector<double> radii(balls.size());
  std::ranges::transform(balls, radii.begin(), &Ball::radius);
  return radii;
}

}  // namespace orbpack
