// Three-vectors with a ball in each lane. Highway includes this once for each instruction set.

#if defined(ORBPACK_LANES_H) == defined(HWY_TARGET_TOGGLE)
#ifdef ORBPACK_LANES_H
#undef ORBPACK_LANES_H
#else
#define ORBPACK_LANES_H
#endif

#include <hwy/highway.h>

#include "kernels/clusters.h"

HWY_BEFORE_NAMESPACE();
namespace orbpack::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, cluster_size>;
using Real = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
inline constexpr Tag tag;
inline constexpr std::size_t width = hn::MaxLanes(tag);

HWY_INLINE Real all(double value) { return hn::Set(tag, value); }
HWY_INLINE Real zero() { return hn::Zero(tag); }
HWY_INLINE Real positive_part(Real value) { return hn::Max(value, zero()); }
HWY_INLINE double sum(Real value) { return hn::GetLane(hn::SumOfLanes(tag, value)); }

HWY_INLINE double greatest(Real value) {
  HWY_ALIGN double lanes[width];
  hn::Store(value, tag, lanes);
  double result = lanes[0];
  for (const double lane : lanes) result = HWY_MAX(result, lane);
  return result;
}

/// A bit for each lane that is set, the first lane lowest.
HWY_INLINE unsigned bits_of(Mask mask) {
  std::uint8_t bytes[8];
  hn::StoreMaskBits(tag, mask, bytes);
  return bytes[0];
}

struct Real3 {
  Real x, y, z;
};

HWY_INLINE Real3 load3(const double* slot) {
  return {hn::Load(tag, slot), hn::Load(tag, slot + cluster_size),
          hn::Load(tag, slot + 2 * cluster_size)};
}

/// The same vector in every lane, from three numbers `step` apart.
HWY_INLINE Real3 all3(const double* first, std::size_t step = 1) {
  return {all(first[0]), all(first[step]), all(first[2 * step])};
}

HWY_INLINE Real3 minus(const Real3& a, const Real3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
HWY_INLINE Real3 times(const Real3& a, const Real3& b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
HWY_INLINE Real3 times(Real k, const Real3& a) { return {k * a.x, k * a.y, k * a.z}; }

HWY_INLINE Real dot(const Real3& a, const Real3& b) {
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

/// k·a + b
HWY_INLINE Real3 mul_add(Real k, const Real3& a, const Real3& b) {
  return {hn::MulAdd(k, a.x, b.x), hn::MulAdd(k, a.y, b.y), hn::MulAdd(k, a.z, b.z)};
}

/// Adds k·a to the vectors at `slot`.
HWY_INLINE void add_to(double* slot, Real k, const Real3& a) {
  const Real3 total = mul_add(k, a, load3(slot));
  hn::Store(total.x, tag, slot);
  hn::Store(total.y, tag, slot + cluster_size);
  hn::Store(total.z, tag, slot + 2 * cluster_size);
}

}  // namespace orbpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
