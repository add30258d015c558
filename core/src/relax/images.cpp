#include "relax/images.h"

#include "relax/clustering.h"

namespace orbpack {

void Images::find(const BallSet& balls, const Vec3& period, const Reach& reach) {
  Bounds box;  // Around the balls whole.
  const auto half = [&](std::size_t ball) { return reach.at(2 * balls.shortfall(ball)) / 2; };
  copies_.clear();
  for (std::size_t ball = 0; ball < balls.count; ++ball) {
    const Vec3 center = ball_in(balls.centers, ball);
    box.extend(Bounds(center.array() - half(ball), center.array() + half(ball)));
    copies_.push_back({ball, Vec3::Zero()});
  }
  // Each axis copies the earlier copies too, which gives those at edges and corners.
  for (int axis = 0; axis < 3; ++axis) {
    if (period[axis] == 0) continue;
    const std::size_t known = copies_.size();
    const int most = static_cast<int>(box.sizes()[axis] / period[axis]);
    for (int periods = -most; periods <= most; ++periods) {
      for (std::size_t k = 0; k < known && periods != 0; ++k) {
        Copy copy = copies_[k];
        copy.shift[axis] = periods * period[axis];
        const double x = ball_in(balls.centers, copy.original)[axis] + copy.shift[axis];
        if (std::abs(x - box.center()[axis]) < box.sizes()[axis] / 2 + half(copy.original)) {
          copies_.push_back(copy);
        }
      }
    }
  }
  copies_.erase(copies_.begin(), copies_.begin() + static_cast<std::ptrdiff_t>(balls.count));

  size_clusters(copies_.size(), centers_, 2);
  shortfalls_.assign(balls.shortfalls != nullptr ? centers_.size() / 3 : 0, 0);
  for (std::size_t k = 0; k < copies_.size() && !shortfalls_.empty(); ++k) {
    shortfalls_[k] = balls.shortfalls[copies_[k].original];
  }
  follow(balls.centers);
}

void Images::follow(const double* centers) {
  for (std::size_t k = 0; k < copies_.size(); ++k) {
    ball_in(centers_.data(), k) = ball_in(centers, copies_[k].original) + copies_[k].shift;
  }
}

}  // namespace orbpack
