#pragma once

#include <bit>

#include "nest/overlap/no_fit_table.h"

namespace orbpack::nesting {

/// Finds the boxes that may meet a given one. Each axis is cut into slabs, and each slab has a bit
/// for every box that begins by it, and for every box that lasts until it. A query is then the
/// intersection of six rows of bits.
class SlabIndex {
 public:
  /// No box is set. Boxes beyond `range` are found too, but less sharply.
  void reset(const Bounds& range, std::size_t count) {
    low_ = to_float4(range.min());
    scale_ = to_float4((range.sizes().array() > 0).select(slabs / range.sizes().array(), 0));
    words_ = (count + 63) / 64;
    bits_.assign(sides * slabs * words_, 0);
    firsts_.assign(count, {slabs, slabs, slabs, slabs, slabs, slabs});
  }

  void set(std::size_t number, const Float4& low, const Float4& high) {
    const Slabs firsts = slabs_of(low, high);
    for (int side = 0; side < sides; ++side) {
      const auto [from, to] = std::minmax(firsts[side], firsts_[number][side]);
      for (int slab = from; slab < to; ++slab)
        bits_[row(side, slab) + number / 64] ^= std::uint64_t{1} << number % 64;
    }
    firsts_[number] = firsts;
  }

  /// Calls `visit(number)` in ascending order, until that returns false.
  template <class Visit>
  [[gnu::always_inline]] void for_each_near(const Float4& low, const Float4& high,
                                            const Visit& visit) const {
    const Slabs lasts = slabs_of(high, low);
    for (std::size_t word = 0; word < words_; ++word) {
      std::uint64_t near = ~std::uint64_t{0};
      for (int side = 0; side < sides; ++side) near &= bits_[row(side, lasts[side]) + word];
      for (; near != 0; near &= near - 1) {
        if (!visit(static_cast<std::uint32_t>(64 * word + std::countr_zero(near)))) return;
      }
    }
  }

 private:
  static constexpr int slabs = 128;
  static constexpr int sides = 6;
  using Slabs = std::array<int, sides>;

  /// The slabs of one point counted upward, and of another counted downward.
  [[gnu::always_inline]] Slabs slabs_of(const Float4& upward, const Float4& downward) const {
    const auto slab = [&](const Float4& x) -> Eigen::Array4i {
      return ((x - low_) * scale_).max(0).min(slabs - 1).cast<int>();
    };
    const Eigen::Array4i up = slab(upward);
    const Eigen::Array4i down = slabs - 1 - slab(downward);
    return {up.x(), up.y(), up.z(), down.x(), down.y(), down.z()};
  }

  std::size_t row(int side, int slab) const { return (side * slabs + slab) * words_; }

  Float4 low_ = Float4::Zero();
  Float4 scale_ = Float4::Zero();
  std::size_t words_ = 0;
  std::vector<std::uint64_t> bits_;
  std::vector<Slabs> firsts_;  ///< For each box and side, the first slab that has its bit.
};

}  // namespace orbpack::nesting
