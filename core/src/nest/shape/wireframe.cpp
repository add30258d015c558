#include "nest/shape/wireframe.h"

#include <map>

namespace orbpack::nesting {

Wireframe::Wireframe(const std::vector<Ridge>& pieces, std::span<const Vec3> samples) {
  std::map<std::array<double, 3>, std::uint32_t> numbers;
  const auto number = [&](const Vec3& x) {
    const auto [entry, added] = numbers.emplace(std::array{x.x(), x.y(), x.z()}, points.size());
    if (added) points.push_back(x);
    return entry->second;
  };
  std::vector<std::array<std::uint32_t, 2>> unsorted;
  std::vector<Ball> balls;
  const auto add = [&](const Vec3& from, const Vec3& to) {
    unsorted.push_back({number(from), number(to)});
    balls.push_back({(from + to) / 2, (to - from).norm() / 2});
  };
  for (const Ridge& piece : pieces) add(piece.from, piece.to);
  for (const Vec3& x : samples) add(x, x);

  inward.assign(points.size(), Vec3::Zero());
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const Vec3 along = (pieces[k].to - pieces[k].from).normalized();
    inward[unsorted[k][0]] += pieces[k].inward / 4 + along;
    inward[unsorted[k][1]] += pieces[k].inward / 4 - along;
  }
  for (Vec3& way : inward) way.normalize();

  constexpr std::size_t leaf_size = 4;
  std::vector<std::uint32_t> sorted;
  tree = BallTree(balls, leaf_size, sorted);
  for (const std::uint32_t k : sorted) edges.push_back(unsorted[k]);
}

double Wireframe::farthest(const Vec3& direction) const {
  double best = -HUGE_VAL;
  tree.search([&](const Ball& ball) { return direction.dot(ball.center) + ball.radius > best; },
              [&](std::uint32_t first, std::uint32_t end) {
                for (std::uint32_t k = first; k < end; ++k) {
                  for (const std::uint32_t point : edges[k])
                    best = std::max(best, direction.dot(points[point]));
                }
              });
  return best;
}

}  // namespace orbpack::nesting
