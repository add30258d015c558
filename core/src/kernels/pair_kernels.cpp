#include "kernels/pair_kernels.h"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/pair_kernels.cpp"
#include <hwy/foreach_target.h>

#include "kernels/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace orbpack::HWY_NAMESPACE {
namespace {

struct Box3 {
  Real3 center, half_sides;
};

HWY_INLINE Box3 box_around(const double* cluster, std::size_t balls) {
  double center[3];
  double half_sides[3];
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double* first = cluster + axis * cluster_size;
    double low = first[0];
    double high = first[0];
    for (std::size_t k = 1; k < balls; ++k) {
      low = HWY_MIN(low, first[k]);
      high = HWY_MAX(high, first[k]);
    }
    center[axis] = (low + high) / 2;
    half_sides[axis] = (high - low) / 2;
  }
  return {all3(center), all3(half_sides)};
}

HWY_INLINE Real squared_distance(const Box3& box, const Real3& point) {
  const Real3 offset = minus(point, box.center);
  const Real3 outside{positive_part(hn::Abs(offset.x) - box.half_sides.x),
                      positive_part(hn::Abs(offset.y) - box.half_sides.y),
                      positive_part(hn::Abs(offset.z) - box.half_sides.z)};
  return dot(outside, outside);
}

/// The squared reach from each ball of a register to one other ball.
template <bool mixed>
HWY_INLINE Real squared_reach(const Reach& reach, const BallSet& balls, std::size_t first,
                              double other_shortfall) {
  if constexpr (!mixed) return all(reach.longest * reach.longest);
  const Real each = hn::NegMulAdd(all(reach.unit), hn::Load(tag, balls.shortfalls + first),
                                  all(reach.at(other_shortfall)));
  return each * each;
}

template <bool mixed>
HWY_INLINE bool is_near(const BallSet& cluster, const BallSet& others, std::size_t slot,
                        const Reach& reach) {
  const double shortfall = mixed ? others.shortfalls[ball_at(slot)] : 0;
  unsigned near = 0;
  for (std::size_t lane = 0; lane < cluster_size; lane += width) {
    const Real3 offset =
        minus(load3(cluster.centers + lane), all3(others.centers + slot, cluster_size));
    near |= bits_of(dot(offset, offset) < squared_reach<mixed>(reach, cluster, lane, shortfall));
  }
  return near != 0;
}

// A cluster's box is tested against the candidates a register at a time, and then its balls against
// each that passed.
template <bool mixed>
void list_neighbors(const ClusterPairs& balls, std::span<const std::uint32_t> candidates,
                    const Reach reach, NeighborList& list) {
  const BallSet others = balls.others;
  std::size_t size = list.ends.empty() ? 0 : list.ends.back();
  for (std::size_t first = 0; first < balls.movers.count; first += cluster_size) {
    const BallSet cluster =
        balls.movers.part(first, HWY_MIN(cluster_size, balls.movers.count - first));
    const Box3 box = box_around(cluster.centers, cluster.count);
    const double shortfall =
        mixed ? *std::min_element(cluster.shortfalls, cluster.shortfalls + cluster.count) : 0;
    if (const std::size_t most = size + cluster_size * candidates.size();
        list.slots.size() < most) {
      list.slots.resize(most + most / 2);
    }
    std::uint32_t* slots = list.slots.data();
    for (const std::size_t other : candidates) {
      if (others.centers + other * cluster_stride == cluster.centers) continue;
      unsigned near = 0;
      for (std::size_t lane = 0; lane < cluster_size; lane += width) {
        near |=
            bits_of(squared_distance(box, load3(others.centers + other * cluster_stride + lane)) <
                    squared_reach<mixed>(reach, others, other * cluster_size + lane, shortfall))
            << lane;
      }
      for (; near != 0; near &= near - 1) {
        const std::size_t slot = other * cluster_stride + std::countr_zero(near);
        slots[size] = slot;
        size += is_near<mixed>(cluster, others, slot, reach) ? 1 : 0;
      }
    }
    list.ends.push_back(size);
  }
}

/// (pitch² − d²)₊
template <bool may_be_itself>
HWY_INLINE Real squared_excess(const Real3& offset, Real squared_pitch) {
  Real u = hn::NegMulAdd(offset.x, offset.x, squared_pitch);
  u = hn::NegMulAdd(offset.y, offset.y, u);
  u = positive_part(hn::NegMulAdd(offset.z, offset.z, u));
  if constexpr (may_be_itself) u = hn::IfThenElseZero(u < squared_pitch, u);
  return u;
}

/// Sums over pairs of equal balls. The one pitch is divided out at the end.
class EqualPairs {
 public:
  HWY_INLINE explicit EqualPairs(const Reach& pitch)
      : squared_pitch_(all(pitch.longest * pitch.longest)), pitch_(pitch.longest) {}

  HWY_INLINE void take(const BallSet&, std::size_t) {}

  /// Returns the factor on the offset that is the pair's push.
  template <bool may_be_itself>
  HWY_INLINE Real add(const Real3& offset, const BallSet&, std::size_t) {
    const Real u = squared_excess<may_be_itself>(offset, squared_pitch_);
    u_ = u_ + u;
    u_squared_ = hn::MulAdd(u, u, u_squared_);
    return u;
  }

  HWY_INLINE double push_to_gradient() const { return -1 / (pitch_ * pitch_); }
  HWY_INLINE Penalty total() const {
    const double energy = sum(u_squared_) / (4 * pitch_ * pitch_);
    return {energy, (sum(u_) - 2 * energy) / pitch_};
  }

 private:
  Real squared_pitch_;
  Real u_ = zero();
  Real u_squared_ = zero();
  double pitch_;
};

/// The same where each pair has its own pitch, at the price of a division.
class MixedPairs {
 public:
  HWY_INLINE explicit MixedPairs(const Reach& pitch)
      : longest_(all(pitch.longest)), unit_(all(pitch.unit)) {}

  HWY_INLINE void take(const BallSet& movers, std::size_t first) {
    own_ = hn::Load(tag, movers.shortfalls + first);
  }

  template <bool may_be_itself>
  HWY_INLINE Real add(const Real3& offset, const BallSet& others, std::size_t slot) {
    const Real shortfall = own_ + all(others.shortfalls[ball_at(slot)]);
    const Real pitch = hn::NegMulAdd(unit_, shortfall, longest_);
    const Real inverse = all(1) / pitch;
    const Real twice_overlap = squared_excess<may_be_itself>(offset, pitch * pitch) * inverse;
    const Real push = twice_overlap * inverse;
    const Real slope = hn::NegMulAdd(all(0.5) * twice_overlap, push, twice_overlap);
    four_energies_ = hn::MulAdd(twice_overlap, twice_overlap, four_energies_);
    slope_ = slope_ + slope;
    shortfall_slope_ = hn::MulAdd(slope, shortfall, shortfall_slope_);
    return push;
  }

  HWY_INLINE static double push_to_gradient() { return -1; }
  HWY_INLINE Penalty total() const {
    return {sum(four_energies_) / 4, sum(slope_), sum(shortfall_slope_)};
  }

 private:
  Real longest_;
  Real unit_;
  Real own_ = zero();
  Real four_energies_ = zero();
  Real slope_ = zero();
  Real shortfall_slope_ = zero();
};

template <bool may_be_itself, class Pairs>
HWY_INLINE void add_pair(const Real3& centers, const BallSet& others, std::size_t slot,
                         Pairs& pairs, Real3& push) {
  const Real3 offset = minus(centers, all3(others.centers + slot, cluster_size));
  push = mul_add(pairs.template add<may_be_itself>(offset, others, slot), offset, push);
}

template <class Pairs>
Penalty sum_pairs(const ClusterPairs& balls, const NeighborList& list, const Reach& pitch,
                  double* gradient) {
  // Copies, which no store to the gradient can change.
  const BallSet movers{balls.movers.centers, balls.movers.shortfalls};
  const BallSet others{balls.others.centers, balls.others.shortfalls};
  const bool mutual = balls.mutual;
  Pairs pairs(pitch);
  const Real push_to_gradient = all(pairs.push_to_gradient());
  const std::uint32_t* slots = list.slots.data();
  std::size_t begin = 0;
  for (std::size_t cluster = 0; cluster < list.ends.size(); ++cluster) {
    const std::size_t first = cluster * cluster_stride;
    const std::size_t end = list.ends[cluster];
    for (std::size_t lane = 0; lane < cluster_size; lane += width) {
      const Real3 centers = load3(movers.centers + first + lane);
      pairs.take(movers, cluster * cluster_size + lane);
      Real3 push{zero(), zero(), zero()};
      for (std::size_t k = 0; mutual && k < cluster_size; ++k) {
        add_pair<true>(centers, movers, first + k, pairs, push);
      }
      for (std::size_t k = begin; k < end; ++k) {
        add_pair<false>(centers, others, slots[k], pairs, push);
      }
      add_to(gradient + first + lane, push_to_gradient, push);
    }
    begin = end;
  }
  return pairs.total();
}

}  // namespace

void find_neighbors(const ClusterPairs& balls, std::span<const std::uint32_t> candidates,
                    const Reach& reach, NeighborList& list) {
  const bool mixed = balls.movers.shortfalls != nullptr;
  (mixed ? list_neighbors<true> : list_neighbors<false>)(balls, candidates, reach, list);
}

Penalty pair_penalty(const ClusterPairs& balls, const NeighborList& list, const Reach& pitch,
                     double* gradient) {
  const bool mixed = balls.movers.shortfalls != nullptr;
  return (mixed ? sum_pairs<MixedPairs> : sum_pairs<EqualPairs>)(balls, list, pitch, gradient);
}

double longest_squared_move(const double* from, const double* to, std::size_t clusters) {
  Real longest = zero();
  for (std::size_t ball = 0; ball < clusters * cluster_size; ball += width) {
    const Real3 move = minus(load3(to + slot_of(ball)), load3(from + slot_of(ball)));
    longest = hn::Max(longest, dot(move, move));
  }
  return greatest(longest);
}

}  // namespace orbpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orbpack {

HWY_EXPORT(find_neighbors);
HWY_EXPORT(pair_penalty);
HWY_EXPORT(longest_squared_move);

void find_neighbors(const ClusterPairs& balls, std::span<const std::uint32_t> candidates,
                    const Reach& reach, NeighborList& list) {
  HWY_DYNAMIC_DISPATCH(find_neighbors)(balls, candidates, reach, list);
}

Penalty pair_penalty(const ClusterPairs& balls, const NeighborList& list, const Reach& pitch,
                     double* gradient) {
  return HWY_DYNAMIC_DISPATCH(pair_penalty)(balls, list, pitch, gradient);
}

double longest_squared_move(const double* from, const double* to, std::size_t clusters) {
  return HWY_DYNAMIC_DISPATCH(longest_squared_move)(from, to, clusters);
}

}  // namespace orbpack
#endif
