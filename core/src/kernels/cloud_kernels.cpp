#include "kernels/cloud_kernels.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cloud_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orbpack::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, bunch_size>;
using Ints = hn::RebindToSigned<Floats>;
using Lanes = hn::Vec<Floats>;
constexpr Floats floats;
constexpr Ints ints;
constexpr std::size_t lane_count = hn::MaxLanes(floats);

struct Points {
  Lanes x, y, z;
};

HWY_INLINE Lanes each(float value) { return hn::Set(floats, value); }
HWY_INLINE float total(Lanes lanes) { return hn::GetLane(hn::SumOfLanes(floats, lanes)); }
HWY_INLINE Lanes lerp(Lanes from, Lanes rise, Lanes share) { return hn::MulAdd(rise, share, from); }

HWY_INLINE Points points_of(const Bunch& bunch, std::size_t lane) {
  return {hn::Load(floats, &bunch.x[lane]), hn::Load(floats, &bunch.y[lane]),
          hn::Load(floats, &bunch.z[lane])};
}

HWY_INLINE Lanes mapped(const std::array<float, 4>& row, const Points& p) {
  return hn::MulAdd(each(row[0]), p.x,
                    hn::MulAdd(each(row[1]), p.y, hn::MulAdd(each(row[2]), p.z, each(row[3]))));
}

HWY_INLINE Points mapped(const CloudMap& map, const Points& p) {
  return {mapped(map[0], p), mapped(map[1], p), mapped(map[2], p)};
}

HWY_INLINE Points between(const Points& from, const Points& to) {
  return {to.x - from.x, to.y - from.y, to.z - from.z};
}

HWY_INLINE Lanes squared_length(const Points& p) {
  return hn::MulAdd(p.x, p.x, hn::MulAdd(p.y, p.y, p.z * p.z));
}

HWY_INLINE Points clamped(const GridView& grid, const Points& p) {
  return {hn::Min(hn::Max(p.x, each(0)), each(grid.last[0])),
          hn::Min(hn::Max(p.y, each(0)), each(grid.last[1])),
          hn::Min(hn::Max(p.z, each(0)), each(grid.last[2]))};
}

/// Trilinear interpolation in the grid's unit, with what the gradient needs.
struct Reading {
  HWY_INLINE Reading(const GridView& grid, const Points& p) {
    const auto i = hn::ConvertTo(ints, p.x);
    const auto j = hn::ConvertTo(ints, p.y);
    const auto k = hn::ConvertTo(ints, p.z);
    u = p.x - hn::ConvertTo(floats, i);
    v = p.y - hn::ConvertTo(floats, j);
    const Lanes w = p.z - hn::ConvertTo(floats, k);

    // Whole cells are copied and then transposed, which is several times faster than gathering.
    HWY_ALIGN std::int32_t numbers[lane_count];
    hn::Store(i * hn::Set(ints, grid.x_stride) + j * hn::Set(ints, grid.y_stride) + k, ints,
              numbers);
    HWY_ALIGN std::int32_t cells[4 * lane_count];
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      hwy::CopyBytes<sizeof(GridCell)>(&grid.cells[numbers[lane]], &cells[4 * lane]);
    }
    hn::Vec<Ints> pairs[4];
    hn::LoadInterleaved4(ints, cells, pairs[0], pairs[1], pairs[2], pairs[3]);
    for (int corner = 0; corner < 4; ++corner) {
      const Lanes low = hn::ConvertTo(floats, hn::ShiftRight<16>(hn::ShiftLeft<16>(pairs[corner])));
      rise[corner] = hn::ConvertTo(floats, hn::ShiftRight<16>(pairs[corner])) - low;
      level[corner] = lerp(low, rise[corner], w);
    }
    const Lanes near = lerp(level[0], level[1] - level[0], v);
    across = lerp(level[2], level[3] - level[2], v) - near;
    distance = lerp(near, across, u);
  }

  HWY_INLINE Points gradient() const {
    const Lanes sideways = level[1] - level[0];
    const Lanes up = lerp(rise[0], rise[1] - rise[0], v);
    return {across, lerp(sideways, level[3] - level[2] - sideways, u),
            lerp(up, lerp(rise[2], rise[3] - rise[2], v) - up, u)};
  }

  Lanes u, v, level[4], rise[4], across, distance;
};

struct Sums {
  HWY_INLINE Sums()
      : energy(each(0)), deepest(each(0)), push{each(0), each(0), each(0)}, twist(push) {}

  /// Returns the depths of the points that overlap, and 0 for the others.
  HWY_INLINE Lanes add(Lanes excess, const Bunch& bunch, std::size_t lane) {
    const Lanes radius = hn::Load(floats, &bunch.radius[lane]);
    const auto overlaps = hn::And(excess < radius, radius >= each(0));
    const Lanes depth = hn::IfThenElseZero(overlaps, radius - excess);
    samples += hn::CountTrue(floats, overlaps);
    energy = hn::MulAdd(depth, depth, energy);
    deepest = hn::Max(deepest, depth);
    return depth;
  }

  HWY_INLINE void add_force(Lanes depth, const Points& slope, const Points& arm) {
    const Points f{depth * slope.x, depth * slope.y, depth * slope.z};
    push = {push.x + f.x, push.y + f.y, push.z + f.z};
    twist = {hn::MulAdd(arm.y, f.z, hn::NegMulAdd(arm.z, f.y, twist.x)),
             hn::MulAdd(arm.z, f.x, hn::NegMulAdd(arm.x, f.z, twist.y)),
             hn::MulAdd(arm.x, f.y, hn::NegMulAdd(arm.y, f.x, twist.z))};
  }

  HWY_INLINE Pressing result(bool slopes, float to_push, float to_twist) const {
    Pressing sums{0, 0, samples, bunches};
    if (samples == 0) return sums;
    sums.energy = total(energy);
    sums.deepest = hn::GetLane(hn::MaxOfLanes(floats, deepest));
    if (!slopes) return sums;
    sums.push = {to_push * total(push.x), to_push * total(push.y), to_push * total(push.z)};
    sums.twist = {to_twist * total(twist.x), to_twist * total(twist.y), to_twist * total(twist.z)};
    return sums;
  }

  Lanes energy, deepest;
  Points push, twist;
  int samples = 0;
  int bunches = 0;
};

HWY_INLINE unsigned bits_of(hn::Mask<Floats> mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(floats, mask, bytes);
  return bytes[0] | unsigned{bytes[1]} << 8;
}

/// Carries a reading on from the grid's side to a point `beyond` it, by the way to the nearest
/// point that it tells of. That never underrates the distance.
HWY_INLINE void extend(Lanes& distance, Points& slope, const Points& beyond, float units_in_cell) {
  const auto is_beyond = squared_length(beyond) > each(0);
  const Lanes unit = each(units_in_cell);
  const Lanes back = hn::Max(distance, each(1)) / hn::Sqrt(squared_length(slope) + each(1));
  const Points way{hn::MulAdd(back, slope.x, unit * beyond.x),
                   hn::MulAdd(back, slope.y, unit * beyond.y),
                   hn::MulAdd(back, slope.z, unit * beyond.z)};
  const Lanes whole = hn::Sqrt(squared_length(way) + each(1));
  const Lanes scale = unit / whole;
  slope = {hn::IfThenElse(is_beyond, scale * way.x, slope.x),
           hn::IfThenElse(is_beyond, scale * way.y, slope.y),
           hn::IfThenElse(is_beyond, scale * way.z, slope.z)};
  distance = hn::IfThenElse(hn::And(is_beyond, distance > each(0)), whole, distance);
}

/// A bit for each of the balls that may reach the matter.
HWY_INLINE unsigned near_balls(const Bunch& balls, const CloudMap& map, const GridView& grid,
                               float keep) {
  unsigned bits = 0;
  for (std::size_t lane = 0; lane < bunch_size; lane += lane_count) {
    const Lanes radius = hn::Load(floats, &balls.radius[lane]);
    const Lanes reach = lerp(each(radius_allowance * keep + cell_allowance * grid.cell), radius,
                             each(radius_allowance));
    const Points p = mapped(map, points_of(balls, lane));
    const Points q = clamped(grid, p);
    const Lanes distance = hn::Max(Reading(grid, q).distance * each(grid.unit), each(0));
    const Lanes squared =
        hn::MulAdd(squared_length(between(q, p)), each(grid.cell * grid.cell), distance * distance);
    bits |= bits_of(hn::And(squared < reach * reach, radius >= each(0))) << lane;
  }
  return bits;
}

}  // namespace

Pressing press_on_grid(const CloudView& cloud, const CloudMap& map, const GridView& grid,
                       float keep, bool slopes) {
  Sums sums;
  for (std::size_t group = 0; group < cloud.bounds.size(); ++group) {
    // For two bunches, asking their balls first costs more than it saves.
    const bool few = cloud.samples.size() <= 2;
    unsigned bits =
        few ? (1U << cloud.samples.size()) - 1 : near_balls(cloud.bounds[group], map, grid, keep);
    for (sums.bunches += std::popcount(bits) + !few; bits != 0; bits &= bits - 1) {
      const Bunch& bunch = cloud.samples[group * bunch_size + std::countr_zero(bits)];
      for (std::size_t lane = 0; lane < bunch_size; lane += lane_count) {
        const Points p = mapped(map, points_of(bunch, lane));
        const Points q = clamped(grid, p);
        const Reading reading(grid, q);
        Lanes distance = reading.distance;
        Points slope = reading.gradient();
        if (bunch.radius[0] > 0 || keep > grid.rim)
          extend(distance, slope, between(q, p), grid.cell / grid.unit);
        const Lanes depth =
            sums.add(hn::MulSub(distance, each(grid.unit), each(keep)), bunch, lane);
        if (slopes)
          sums.add_force(depth, slope,
                         between({each(map[0][3]), each(map[1][3]), each(map[2][3])}, p));
      }
    }
  }
  return sums.result(slopes, grid.unit / grid.cell, grid.unit);
}

Pressing press_on_plane(const CloudView& cloud, const std::array<float, 4>& plane) {
  Sums sums;
  const Points normal{each(plane[0]), each(plane[1]), each(plane[2])};
  for (std::size_t group = 0; group < cloud.bounds.size(); ++group) {
    unsigned bits = 0;
    for (std::size_t lane = 0; lane < bunch_size; lane += lane_count) {
      const Lanes radius = hn::Load(floats, &cloud.bounds[group].radius[lane]);
      const Lanes distance = mapped(plane, points_of(cloud.bounds[group], lane));
      bits |= bits_of(hn::And(distance < radius, radius >= each(0))) << lane;
    }
    for (sums.bunches += std::popcount(bits); bits != 0; bits &= bits - 1) {
      const Bunch& bunch = cloud.samples[group * bunch_size + std::countr_zero(bits)];
      for (std::size_t lane = 0; lane < bunch_size; lane += lane_count) {
        const Points p = points_of(bunch, lane);
        sums.add_force(sums.add(mapped(plane, p), bunch, lane), normal, p);
      }
    }
  }
  return sums.result(true, 1, 1);
}

}  // namespace orbpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orbpack {

HWY_EXPORT(press_on_grid);
HWY_EXPORT(press_on_plane);

Pressing press_on_grid(const CloudView& cloud, const CloudMap& map, const GridView& grid,
                       float keep, bool slopes) {
  return HWY_DYNAMIC_DISPATCH(press_on_grid)(cloud, map, grid, keep, slopes);
}

Pressing press_on_plane(const CloudView& cloud, const std::array<float, 4>& plane) {
  return HWY_DYNAMIC_DISPATCH(press_on_plane)(cloud, plane);
}

}  // namespace orbpack
#endif
