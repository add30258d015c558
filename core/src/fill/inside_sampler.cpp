#include "fill/inside_sampler.h"

#include <algorithm>

#include "orbpack/errors.h"
#include "run/blocks.h"

namespace orbpack {

InsideSampler::InsideSampler(const Container& container, const Bounds& box, double inset,
                             std::size_t draws)
    : container_(container),
      inset_(inset),
      half_sides_(box.sizes() / 2),
      cells_{{box.center(), container.distance(box.center())}} {
  constexpr std::size_t most_cells = 1 << 15;
  const auto is_coarse = [&] {
    const std::size_t inside =
        std::ranges::count_if(cells_, [&](const Ball& cell) { return cell.radius > inset_; });
    return cells_.size() < draws / 8 + 16 || 8 * inside < cells_.size();
  };
  while (!cells_.empty() && cells_.size() < most_cells && is_coarse()) refine();
}

void InsideSampler::refine() {
  Eigen::Index axis = 0;
  half_sides_.maxCoeff(&axis);
  half_sides_[axis] /= 2;
  std::vector<Ball> halves(2 * cells_.size());
  Blocks(halves.size(), 256).for_each([&](const Stretch& block) {
    for (std::size_t k = block.first; k < block.end(); ++k) {
      Vec3 center = cells_[k / 2].center;
      center[axis] += k % 2 == 0 ? -half_sides_[axis] : half_sides_[axis];
      halves[k] = {center, container_.distance(center)};
    }
  });
  std::erase_if(halves,
                [&](const Ball& cell) { return cell.radius + half_sides_.norm() < inset_; });
  cells_ = std::move(halves);
}

Ball InsideSampler::draw(Random& random, double ample) const {
  constexpr int most_misses = 1'000'000;
  for (int miss = 0; miss < most_misses && !cells_.empty(); ++miss) {
    if (Ball point = draw_in_cells(random, ample); point.radius > inset_) return point;
  }
  throw InputError("the container is too thin for any inside to be found");
}

double InsideSampler::volume(Random& random) const {
  constexpr int enough_hits = 2000;
  constexpr int most_draws = 200'000;
  int hits = 0;
  int draws = 0;
  for (; hits < enough_hits && draws < most_draws && !cells_.empty(); ++draws) {
    hits += draw_in_cells(random, inset_).radius > inset_ ? 1 : 0;
  }
  return 8 * half_sides_.prod() * cells_.size() * hits / std::max(draws, 1);
}

Ball InsideSampler::draw_in_cells(Random& random, double ample) const {
  const Ball& cell = random.pick(cells_);
  const Vec3 offset = half_sides_.cwiseProduct(random.in_cube());
  Ball point{cell.center + offset, cell.radius - offset.norm()};
  if (point.radius <= ample && cell.radius + offset.norm() > inset_) {
    point.radius = container_.distance(point.center);
  }
  return point;
}

}  // namespace orbpack
