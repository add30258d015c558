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

HWY_INLINE bool is_near(const double* cluster, const double* other, Real squared_reach) {
  unsigned near = 0;
  for (std::size_t lane = 0; lane < cluster_size; lane += width) {
    const Real3 offset = minus(load3(cluster + lane), all3(other, cluster_size));
    near |= bits_of(dot(offset, offset) < squared_reach);
  }
  return near != 0;
}

/// Sums over the pairs seen so far, of u = (pitch² − d²)₊.
struct PairSums {
  Real u, u_squared;
};

template <bool may_be_itself>
HWY_INLINE void add_pair(const Real3& centers, const double* other, Real squared_pitch,
                         PairSums& sums, Real3& push) {
  const Real3 offset = minus(centers, all3(other, cluster_size));
  Real u = hn::NegMulAdd(offset.x, offset.x, squared_pitch);
  u = hn::NegMulAdd(offset.y, offset.y, u);
  u = positive_part(hn::NegMulAdd(offset.z, offset.z, u));
  if constexpr (may_be_itself) u = hn::IfThenElseZero(u < squared_pitch, u);
  sums.u = sums.u + u;
  sums.u_squared = hn::MulAdd(u, u, sums.u_squared);
  push = mul_add(u, offset, push);
}

}  // namespace

// Every cluster's box is tested against all other balls, a register at a time. That is quadratic,
// yet faster than a grid up to the few thousand balls that are ever relaxed together.
void find_neighbors(const ClusterPairs& balls, double reach, NeighborList& list) {
  const Real squared_reach = all(reach * reach);
  list.ends.clear();
  std::size_t size = 0;
  for (std::size_t first = 0; first < balls.mover_count; first += cluster_size) {
    const double* cluster = balls.movers + slot_of(first);
    const Box3 box = box_around(cluster, HWY_MIN(cluster_size, balls.mover_count - first));
    if (list.slots.size() < size + balls.other_count) {
      list.slots.resize(2 * (size + balls.other_count));
    }
    std::uint32_t* slots = list.slots.data();
    for (std::size_t other = 0; other < balls.other_count; other += width) {
      const std::size_t slot = slot_of(other);
      if (balls.others + slot - other % cluster_size == cluster) continue;
      unsigned candidates =
          bits_of(squared_distance(box, load3(balls.others + slot)) < squared_reach);
      for (; candidates != 0; candidates &= candidates - 1) {
        const std::size_t candidate = slot + std::countr_zero(candidates);
        slots[size] = candidate;
        size += is_near(cluster, balls.others + candidate, squared_reach) ? 1 : 0;
      }
    }
    list.ends.push_back(size);
  }
}

Penalty pair_penalty(const ClusterPairs& balls, const NeighborList& list, double pitch,
                     double* gradient) {
  const bool mutual = balls.movers == balls.others;
  const Real squared_pitch = all(pitch * pitch);
  const Real push_to_gradient = all(-1 / (pitch * pitch));
  const std::uint32_t* slots = list.slots.data();
  PairSums sums{zero(), zero()};
  std::size_t begin = 0;
  for (std::size_t cluster = 0; cluster < list.ends.size(); ++cluster) {
    const std::size_t first = cluster * cluster_stride;
    const std::size_t end = list.ends[cluster];
    for (std::size_t slot = first; slot < first + cluster_size; slot += width) {
      const Real3 centers = load3(balls.movers + slot);
      Real3 push{zero(), zero(), zero()};
      for (std::size_t k = 0; mutual && k < cluster_size; ++k) {
        add_pair<true>(centers, balls.movers + first + k, squared_pitch, sums, push);
      }
      for (std::size_t k = begin; k < end; ++k) {
        add_pair<false>(centers, balls.others + slots[k], squared_pitch, sums, push);
      }
      add_to(gradient + slot, push_to_gradient, push);
    }
    begin = end;
  }
  const double share = mutual ? 0.5 : 1;  // Two movers meet twice.
  const double energy = share * sum(sums.u_squared) / (4 * pitch * pitch);
  return {energy, (share * sum(sums.u) - 2 * energy) / pitch};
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

void find_neighbors(const ClusterPairs& balls, double reach, NeighborList& list) {
  HWY_DYNAMIC_DISPATCH(find_neighbors)(balls, reach, list);
}

Penalty pair_penalty(const ClusterPairs& balls, const NeighborList& list, double pitch,
                     double* gradient) {
  return HWY_DYNAMIC_DISPATCH(pair_penalty)(balls, list, pitch, gradient);
}

double longest_squared_move(const double* from, const double* to, std::size_t clusters) {
  return HWY_DYNAMIC_DISPATCH(longest_squared_move)(from, to, clusters);
}

}  // namespace orbpack
#endif
