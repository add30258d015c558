#include "relax/overlap_energy.h"

#include "relax/clustering.h"

namespace orbpack {
namespace {

// A thin skin lets a probe look at few faces. It still spares most queries once balls settle.
constexpr double wall_skin = 0.1;

}  // namespace

void OverlapEnergy::reset(std::size_t count, std::span<Vec3> obstacles) {
  count_ = count;
  obstacle_count_ = obstacles.size();
  make_clusters(obstacles, obstacles_);
  wall_.reset(count);
  listed_reach_ = 0;
}

Penalty OverlapEnergy::evaluate(const double* centers, double radius, double* gradient) {
  const double pitch = problem_.pitch(radius);
  if (!lists_hold(centers, pitch)) build_lists(centers, pitch);
  Penalty total = pair_penalty(mutual(centers), neighbors_, pitch, gradient);
  work_ += 1.1 * (neighbors_.ends.back() + count_);
  if (obstacle_count_ > 0) {
    total += pair_penalty(with_obstacles(centers), near_obstacles_, pitch, gradient);
    work_ += 1.1 * near_obstacles_.ends.back();
  }
  total.slope *= problem_.pitch_slope();
  return total +=
         wall_.evaluate(centers, problem_.clearance(radius), wall_skin * pitch, gradient, work_);
}

bool OverlapEnergy::lists_hold(const double* centers, double pitch) const {
  const double play = (listed_reach_ - pitch) / 2;
  return play > 0 &&
         longest_squared_move(listed_centers_.data(), centers, clusters_for(count_)) < play * play;
}

void OverlapEnergy::build_lists(const double* centers, double pitch) {
  listed_reach_ = (1 + list_skin) * pitch;
  listed_centers_.assign(centers, centers + clusters_for(count_) * cluster_stride);
  find_neighbors(mutual(centers), listed_reach_, neighbors_);
  if (obstacle_count_ > 0) find_neighbors(with_obstacles(centers), listed_reach_, near_obstacles_);
  work_ += count_ * (20 + (count_ + obstacle_count_) / 40.0);
}

}  // namespace orbpack
