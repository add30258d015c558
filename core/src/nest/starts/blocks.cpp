#include "nest/starts/patterns.h"

namespace orbpack::nesting {
namespace {

/// A block is tried with up to this many layers fewer than would fit.
constexpr int most_spared = 5;

/// Boxes that include the gap, in a box that does too, parted by straight cuts.
class BlockCutter {
 public:
  BlockCutter(const Order& order, std::span<const Motif> motifs) : order_(order), motifs_(motifs) {}

  struct Plan {
    double count = 0;
    const Motif* motif = nullptr;  ///< That fills the whole box, unless it is cut.
    int axis = 0;
    double cut = 0;
  };

  Plan plan(const Vec3& room, int cuts, Work& work) const {
    Plan best;
    for (const Motif& motif : motifs_) {
      const double count = rows(motif, room).prod() * motif.items.size();
      if (count > best.count) best = {count, &motif};
    }
    work += 10 * motifs_.size();
    if (cuts == 0 || best.count == 0) return best;
    for (int axis = 0; axis < 3; ++axis) {
      for (const double cut : cuts_of(room, axis)) {
        const auto [low, high] = halves(room, axis, cut);
        const double count = plan(low, cuts - 1, work).count + plan(high, cuts - 1, work).count;
        if (count > best.count) best = {count, nullptr, axis, cut};
      }
    }
    return best;
  }

  void fill(const Vec3& corner, const Vec3& room, int cuts, Layout& layout, Work& work) const {
    const Plan best = plan(room, cuts, work);
    if (best.count == 0) return;
    if (best.motif == nullptr) {
      const auto [low, high] = halves(room, best.axis, best.cut);
      fill(corner, low, cuts - 1, layout, work);
      return fill(corner + best.cut * Vec3::Unit(best.axis), high, cuts - 1, layout, work);
    }
    const Vec3 counts = rows(*best.motif, room);
    for (int x = 0; x < counts.x(); ++x) {
      for (int y = 0; y < counts.y(); ++y) {
        for (int z = 0; z < counts.z(); ++z) {
          best.motif->put(corner + pitch(*best.motif).cwiseProduct(Vec3(x, y, z)), layout);
        }
      }
    }
  }

 private:
  Vec3 pitch(const Motif& motif) const { return motif.size.array() + order_.gap; }

  Vec3 rows(const Motif& motif, const Vec3& room) const {
    return ((room.array() + order_.slack) / pitch(motif).array()).floor().max(0);
  }

  std::vector<double> cuts_of(const Vec3& room, int axis) const {
    std::vector<double> cuts;
    for (const Motif& motif : motifs_) {
      const int most = static_cast<int>(rows(motif, room)[axis]);
      for (int layers = std::max(1, most - most_spared); layers <= most; ++layers) {
        const double cut = layers * pitch(motif)[axis];
        const auto same = [&](double known) { return std::abs(known - cut) < order_.slack / 16; };
        if (cut < room[axis] && std::ranges::none_of(cuts, same)) cuts.push_back(cut);
      }
    }
    return cuts;
  }

  static std::pair<Vec3, Vec3> halves(const Vec3& room, int axis, double cut) {
    std::pair both(room, room);
    both.first[axis] = cut;
    both.second[axis] -= cut;
    return both;
  }

  const Order& order_;
  std::span<const Motif> motifs_;
};

}  // namespace

Layout blocks(const Order& order, std::span<const Motif> motifs, const Bounds& window, Work& work) {
  const BlockCutter cutter(order, motifs);
  const int cuts = motifs.size() > 6 ? 2 : 3;
  Vec3 room = window.sizes().array() + order.gap;
  const std::optional<std::size_t> quantity = order.parts[motifs[0].items[0].kind].quantity;
  if (const auto axis = order.room.open_axis; axis && quantity) {
    // The shortest box that holds them is filled in another way than a longer one.
    double too_short = 0;
    for (int halving = 0; halving < 20; ++halving) {
      Vec3 trial = room;
      trial[*axis] = (too_short + room[*axis]) / 2;
      (cutter.plan(trial, 2, work).count >= *quantity ? room[*axis] : too_short) = trial[*axis];
    }
  }
  Layout layout;
  cutter.fill(window.min(), room, cuts, layout, work);
  return layout;
}

}  // namespace orbpack::nesting
