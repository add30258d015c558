#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "orbpack/wall/line.h"

namespace orbpack::combining {

/// Calls `visit(origin, direction)` for `count` parallel lines, evenly spread over a box. They are
/// slanted, so that no chord's length jumps at a face along the axes.
template <class Visit>
void for_lines_through(const Bounds& box, int count, const Visit& visit) {
  const Line axis(Vec3::Zero(), Vec3(0.23, 0.37, 0.9).normalized());
  const Eigen::Vector2d shadow = axis.across.cwiseAbs().rowwise().sum();
  const Vec3 direction = box.sizes().cwiseProduct(axis.direction).normalized();
  for (int k = 0; k < count; ++k) {
    const Eigen::Vector2d share((k + 0.5) / count, std::fmod(k * std::numbers::phi, 1.0));
    const Vec3 offset = axis.across.transpose() * ((share.array() - 0.5) * shadow.array()).matrix();
    visit(Vec3(box.center() + box.sizes().cwiseProduct(offset)), direction);
  }
}

/// The crossings of several containers along one line, each counted with a weight.
class Chords {
 public:
  void add(const std::vector<double>& crossings, int weight);
  /// Replaces `found` with the ends of the stretches where the weights add up to `least` or more.
  void reaching(int least, std::vector<double>& found);

 private:
  std::vector<std::pair<double, int>> steps_;
};

}  // namespace orbpack::combining
