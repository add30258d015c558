#include "relax/overlap_energy.h"

#include <cassert>
#include <numeric>

#include "relax/clustering.h"

namespace orbpack {
namespace {

// A thin skin lets a probe look at few faces. It still spares most queries once balls settle.
constexpr double wall_skin = 0.1;

// A block takes ten microseconds or more, which hides the cost of handing it to a thread.
constexpr std::size_t balls_in_block = 16 * group_size;
constexpr std::size_t probed_balls_in_block = 4 * group_size;

}  // namespace

OverlapEnergy::OverlapEnergy(const Problem& problem) : problem_(problem) {
  shares_.push_back({WallTerm(problem)});
}

void OverlapEnergy::reset(std::size_t count, std::span<const Vec3> fixed) {
  count_ = count;
  shortfalls_.clear();
  mean_shortfall_ = 0;
  make_clusters(fixed, obstacles_, obstacle_order_, 1);
  others_[obstacles] = {obstacles_.data(), nullptr, fixed.size()};
  blocks_ = {count, shares_[0].wall.has_kernel() ? balls_in_block : probed_balls_in_block};
  while (shares_.size() < blocks_.count()) shares_.push_back({WallTerm(problem_)});
  blocks_.for_each([&](const Stretch& block) {
    shares_[block.number].wall.reset(block.size, count >= 3 * balls_in_block);
  });
  listed_skin_ = -HUGE_VAL;
}

void OverlapEnergy::reset(std::span<const double> shortfalls) {
  reset(shortfalls.size());
  shortfalls_.assign(shortfalls.begin(), shortfalls.end());
  shortfalls_.resize(clusters_for(count_) * cluster_size, 0);
  mean_shortfall_ = std::reduce(shortfalls.begin(), shortfalls.end()) / count_;
}

void OverlapEnergy::swell(double factor) {
  swelling_ = factor;
  listed_skin_ = -HUGE_VAL;
}

Penalty OverlapEnergy::evaluate(const double* centers, double radius, double* gradient) {
  update_lists(centers, radius);
  ++evaluations_;  // One ball in every 16th is checked, which costs less than those evaluations.
  assert(evaluations_ % 16 != 0 || count_ == 0 ||
         matches_recomputation(evaluations_ / 16 % count_, radius));
  const double entry_work = shortfalls_.empty() ? 1.1 : 2;
  return blocks_.reduce([&](const Stretch& block) {
    Share& share = shares_[block.number];
    double* own_gradient = gradient + slot_of(block.first);
    std::fill_n(own_gradient, clusters_for(block.size) * cluster_stride, 0);
    const BallSet movers = balls(centers).part(block.first, block.size);
    Penalty met;
    for (int partner = 0; partner < partners; ++partner) {
      if (others_[partner].count == 0) continue;
      const ClusterPairs meeting{movers, others_[partner], partner == themselves};
      const NeighborList& list = share.lists[partner];
      const double part = partner == obstacles ? 1 : 0.5;  // Two movers meet twice.
      met += part * pair_penalty(meeting, list, pitch(radius), own_gradient);
      share.work += entry_work * (list.ends.back() + (meeting.mutual ? block.size : 0));
    }
    share.wall.roughen(flat_range_);
    const Penalty wall = share.wall.evaluate(
        movers, clearance(radius), wall_skin * mean_pitch(radius), own_gradient, share.work);
    const double pair_slope = met.slope * problem_.pitch_slope() - met.shortfall_slope;
    return Penalty{met.energy + wall.energy,
                   swelling_ * pair_slope + wall.slope - wall.shortfall_slope};
  });
}

std::vector<Squeeze> OverlapEnergy::squeezes(const double* centers, double radius) {
  update_lists(centers, radius);
  std::vector<Squeeze> found(count_);
  blocks_.for_each([&](const Stretch& block) {
    for (std::size_t ball = 0; ball < block.size; ++ball) {
      found[block.first + ball] = squeeze_of(radius, block, ball);
    }
    shares_[block.number].work += 150.0 * block.size;
  });
  return found;
}

template <class Visit>
void OverlapEnergy::for_each_listed(const Stretch& block, std::size_t ball,
                                    const Visit& visit) const {
  const std::size_t cluster = ball / cluster_size;
  for (std::size_t mate = cluster * cluster_size; mate < (cluster + 1) * cluster_size; ++mate) {
    if (mate != ball) visit(others_[themselves], slot_of(block.first + mate));
  }
  for (int partner = 0; partner < partners; ++partner) {
    if (others_[partner].count == 0) continue;
    const auto& [ends, slots] = shares_[block.number].lists[partner];
    for (std::size_t k = cluster > 0 ? ends[cluster - 1] : 0; k < ends[cluster]; ++k) {
      visit(others_[partner], slots[k]);
    }
  }
}

Squeeze OverlapEnergy::squeeze_of(double radius, const Stretch& block, std::size_t ball) {
  Share& share = shares_[block.number];
  const BallSet movers = others_[themselves].part(block.first, block.size);
  const Vec3 center = ball_in(movers.centers, ball);
  const Reach own_pitch{pitch(radius).at(movers.shortfall(ball)), pitch(radius).unit};
  Squeeze squeeze;
  double force = 0;
  const auto meet = [&](const BallSet& others, std::size_t slot) {
    const double kept = own_pitch.at(others.shortfall(ball_at(slot)));
    const double squared = (ball_in(others.centers + slot, 0) - center).squaredNorm();
    if (squared >= kept * kept) return;
    const double overlap = kept - std::sqrt(squared);
    force += overlap;
    squeeze.strain += overlap * overlap / kept;
    squeeze.deepest = std::max(squeeze.deepest, overlap);
  };
  for_each_listed(block, ball, meet);
  if (force > 0) squeeze.strain /= force;
  const double reach = clearance(radius).at(movers.shortfall(ball));
  squeeze.in_wall = std::max(0.0, reach - share.wall.distance(ball, center, reach));
  return squeeze;
}

bool OverlapEnergy::matches_recomputation(std::size_t ball, double radius) const {
  const BallSet& all = others_[themselves];
  const Vec3 center = ball_in(all.centers, ball);
  const auto overlaps = [&](const BallSet& others, std::size_t other) {
    const double kept = pitch(radius).at(all.shortfall(ball) + others.shortfall(other));
    return (ball_in(others.centers, other) - center).norm() < kept ? 1 : 0;
  };
  int unlisted = -overlaps(all, ball);
  for (const BallSet& others : others_) {
    for (std::size_t other = 0; other < others.count; ++other) unlisted += overlaps(others, other);
  }
  const bool wall_holds = blocks_.reduce([&](const Stretch& block) {
    if (ball < block.first || ball >= block.end()) return 0;
    for_each_listed(block, ball - block.first, [&](const BallSet& others, std::size_t slot) {
      unlisted -= overlaps(others, ball_at(slot));
    });
    return shares_[block.number].wall.cache_holds(ball - block.first, center) ? 1 : 0;
  }) > 0;
  return wall_holds && (unlisted == 0 || lax_lists_);
}

Work OverlapEnergy::take_work() {
  Work work = 0;
  for (Share& share : shares_) work += std::exchange(share.work, 0);
  return work;
}

void OverlapEnergy::update_lists(const double* centers, double radius) {
  others_[themselves] = balls(centers);
  if (!lists_hold(centers, radius)) return build_lists(centers, radius);
  if (others_[images].count > 0) images_.follow(centers);
}

bool OverlapEnergy::lists_hold(const double* centers, double radius) const {
  // Small balls grow less than the largest, but they also shrink less.
  const double growth = pitch(radius).longest - listed_pitch_;
  const double leeway = (listed_skin_ - (shortfalls_.empty() ? growth : std::max(growth, 0.0))) *
                        (lax_lists_ ? 0.9 : 0.5);
  const auto longest_move = [&](const Stretch& block) {
    const std::size_t slot = slot_of(block.first);
    return longest_squared_move(listed_centers_.data() + slot, centers + slot,
                                clusters_for(block.size));
  };
  return leeway > 0 && Blocks(count_, 4 * balls_in_block).reduce(longest_move, std::ranges::max) <
                           leeway * leeway;
}

void OverlapEnergy::build_lists(const double* centers, double radius) {
  listed_pitch_ = pitch(radius).longest;
  listed_skin_ = list_skin * mean_pitch(radius);
  listed_centers_.assign(centers, centers + clusters_for(count_) * cluster_stride);
  const Reach reach{listed_pitch_ + listed_skin_, pitch(radius).unit};
  if (!problem_.period.isZero(0)) images_.find(balls(centers), problem_.period, reach);
  others_[images] = images_.balls();
  for (int partner = 0; partner < partners; ++partner) {
    trees_[partner].build(others_[partner], reach);
  }
  blocks_.for_each([&](const Stretch& block) {
    Share& share = shares_[block.number];
    share.work += 20.0 * block.size;
    const BallSet movers = balls(centers).part(block.first, block.size);
    for (int partner = 0; partner < partners; ++partner) {
      if (others_[partner].count == 0) continue;
      const ClusterPairs meeting{movers, others_[partner], partner == themselves};
      trees_[partner].list_neighbors(meeting, share.lists[partner]);
      share.work += block.size * std::min(meeting.others.count, 2 * most_ungrouped) / 40.0;
    }
  });
}

}  // namespace orbpack
