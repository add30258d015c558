#include "flat/starts/lattice.h"

#include <algorithm>
#include <map>

#include "flat/order/board.h"

namespace orbpack::flat {
namespace {

// How many offsets are tried: of a partner, of the next row, and each way of a whole lattice.
constexpr int partner_offsets = 16;
constexpr int row_offsets = 24;
constexpr int lattice_offsets = 6;
constexpr std::size_t most_shapes = 4;
/// So many pairs of each shape are made into lattices, and so many of these are tried on a sheet
/// that has obstacles.
constexpr std::size_t best_pairs = 4;
constexpr std::size_t best_lattices = 6;
constexpr Work per_contact = 70;
constexpr Work per_node = 12;

/// One or two parts that a lattice repeats.
using Motif = std::vector<Body>;

Bounds2 motif_box(const Motif& motif) {
  Bounds2 box;
  for (const Body& body : motif) box.extend(body.box());
  return box;
}

struct Lattice {
  Motif motif;
  int axis;      ///< Of its rows.
  double pitch;  ///< In a row.
  double shift;  ///< Of the next row, along it.
  double rise;   ///< Of the next row.
};

/// The parts of a lattice that a sheet holds.
struct Filling {
  std::vector<Item> items;
  double top = HUGE_VAL;

  bool beats(const Filling& other) const {
    return std::pair(items.size(), other.top) > std::pair(other.items.size(), top);
  }
};

class LatticeSearch {
 public:
  LatticeSearch(const Shapes& shapes, std::uint32_t kind, Work& work)
      : order_(shapes.order()), work_(work) {
    const std::span<const ShapePtr> usual = shapes.usual(kind);
    for (const ShapePtr& shape : usual.first(std::min(usual.size(), most_shapes))) {
      for (const int axis : {0, 1}) {
        motifs_[axis].push_back({{shape, 0, Vec2::Zero()}});
        for (const ShapePtr& partner : usual) {
          const Rotation both = shape->orientation.turn + partner->orientation.turn;
          if (both.isZero(1e-9)) add_pairs(shape, partner, axis);
        }
      }
    }
  }

  /// At most `count` parts.
  Filling best_on(const Board& board, std::uint32_t sheet, bool is_empty, std::size_t count,
                  const Budget& budget) {
    const Bin& bin = board.bin(sheet);
    std::vector<std::pair<Filling, Lattice>> best;
    for (const int axis : {0, 1}) {
      for (auto motif = motifs_[axis].begin(); motif != motifs_[axis].end() && !budget.expired();
           ++motif) {
        for (const Lattice& lattice : lattices_of(*motif, axis, bin.window.sizes()[axis])) {
          Filling filling =
              cut(lattice, Vec2::Zero(), bin, is_empty ? count : max_parts, nullptr, sheet);
          const auto place = std::ranges::find_if(
              best, [&](const auto& known) { return filling.beats(known.first); });
          best.emplace(place, std::move(filling), lattice);
          if (best.size() > best_lattices) best.pop_back();
        }
      }
    }
    if (is_empty && !best.empty()) return best[0].first;
    Filling fullest;
    for (const auto& [unused, lattice] : best) {
      for (int k = 0; k < lattice_offsets * lattice_offsets && !budget.expired(); ++k) {
        const Vec2 shares =
            Eigen::Vector2i(k % lattice_offsets, k / lattice_offsets).cast<double>();
        Filling filling = cut(lattice, shares / lattice_offsets, bin, count, &board, sheet);
        if (filling.beats(fullest)) fullest = std::move(filling);
      }
    }
    return fullest;
  }

 private:
  /// Where `moving` first touches `fixed`, if it comes down the axis to the offset.
  double contact(const Motif& fixed, const Motif& moving, const Vec2& offset, int axis) const {
    double farthest = -HUGE_VAL;
    for (const Body& a : moving) {
      for (const Body& b : fixed) {
        const Vec2 between = a.at + offset - b.at;
        const Sweep sweep{between.x(), between.y(), axis, order_.gap, order_.slack};
        const auto keep = [&](const Interval& blocked) {
          farthest = std::max(farthest, blocked.high);
        };
        work_ += per_contact *
                 (1 + for_each_blocked(*a.shape, *b.shape, sweep, {farthest, HUGE_VAL}, keep));
      }
    }
    return farthest;
  }

  /// The half-turned partner is pushed in along the axis. Those with the densest rows are kept.
  void add_pairs(const ShapePtr& shape, const ShapePtr& partner, int axis) {
    const Motif first{{shape, 0, Vec2::Zero()}};
    const int side = 1 - axis;
    std::multimap<double, Motif> pairs;
    for (int k = 1; k < 2 * partner_offsets; ++k) {
      Vec2 at = shape->box().center() - partner->box().center();
      at[side] += (1.0 * k / partner_offsets - 1) * shape->box().sizes()[side];
      const double way = contact(first, {{partner, 0, at}}, Vec2::Zero(), axis);
      if (way == -HUGE_VAL) continue;
      at[axis] += way;
      const Motif pair{first[0], {partner, 0, at}};
      const double pitch = contact(pair, pair, Vec2::Zero(), axis);
      double rise = HUGE_VAL;
      for (const double share : {0.0, 0.25, 0.5, 0.75}) {
        rise = std::min(rise, least_rise({pair, axis, pitch, share * pitch, 0}));
      }
      // Pairs whose boxes are level waste nothing at the sheet's edge.
      pairs.emplace(k == partner_offsets ? 0 : pitch * rise, pair);
    }
    while (pairs.size() > best_pairs) pairs.erase(std::prev(pairs.end()));
    for (const auto& [area, pair] : pairs) motifs_[axis].push_back(pair);
  }

  /// At which each row is clear of all those before it.
  double least_rise(const Lattice& lattice) const {
    const auto& [motif, axis, pitch, shift, unused] = lattice;
    const Vec2 sizes = motif_box(motif).sizes().array() + order_.gap;
    constexpr int deepest = 50;  // Rows that may reach into each other.
    double rise = sizes[1 - axis] / deepest;
    for (int row = 1; row * rise < sizes[1 - axis] - order_.slack; ++row) {
      const double first = std::fmod(row * shift + sizes[axis], pitch) - sizes[axis];
      for (int k = 0; first + k * pitch < sizes[axis]; ++k) {
        const Vec2 offset = (first + k * pitch) * Vec2::Unit(axis);
        rise = std::max(rise, contact(motif, motif, offset, 1 - axis) / row);
      }
    }
    return rise;
  }

  /// With tight rows, and with rows that are spread to end at the sheet's edge, which sink deeper.
  std::vector<Lattice> lattices_of(const Motif& motif, int axis, double room) const {
    const double tight = contact(motif, motif, Vec2::Zero(), axis);
    const double play = room - motif_box(motif).sizes()[axis];
    std::vector<Lattice> lattices;
    lattices.reserve(row_offsets + 2);
    for (int k = 0; k < row_offsets; ++k) {
      lattices.push_back({motif, axis, tight, tight * k / row_offsets, 0});
    }
    const double halves = std::floor(2 * (play + order_.slack) / tight);
    for (const double steps : {halves / 2, (halves - 1) / 2}) {
      if (steps > 0) lattices.push_back({motif, axis, play / steps, play / steps / 2, 0});
    }
    for (Lattice& lattice : lattices) lattice.rise = least_rise(lattice);
    return lattices;
  }

  /// The lowest parts that are in the window, and clear of the board if that is given. The first
  /// motif is these shares of a pitch and of a rise from the window's corner.
  Filling cut(const Lattice& lattice, const Vec2& shares, const Bin& bin, std::size_t count,
              const Board* board, std::uint32_t sheet) const {
    const int axis = lattice.axis;
    const int side = 1 - axis;
    Bounds2 window = grown(bin.window, order_.slack);
    // A few parts need only the low end of a long sheet.
    const Bounds2 box = motif_box(lattice.motif);
    const double in_column =
        std::floor(window.sizes()[1 - bin.axis] / (box.sizes()[1 - bin.axis] + order_.gap));
    if (board == nullptr && in_column > 0) {
      const double ample = (count / in_column + 3) * (box.sizes()[bin.axis] + order_.gap);
      window.max()[bin.axis] = std::min(bin.high() + order_.slack, bin.low() + ample);
    }
    Filling filling;
    std::vector<Item>& items = filling.items;
    for (const Body& body : lattice.motif) {
      const Vec2 first = bin.window.min() - box.min() + body.at;
      const Bounds2 range(window.min() - body.shape->box().min() - first,
                          window.max() - body.shape->box().max() - first);
      for (int row = std::ceil(range.min()[side] / lattice.rise - shares[1]);
           (row + shares[1]) * lattice.rise <= range.max()[side] && items.size() < 2 * max_parts;
           ++row) {
        const double start = shares[0] * lattice.pitch + row * lattice.shift;
        Body copy{body.shape, sheet, first};
        copy.at[side] += (row + shares[1]) * lattice.rise;
        for (int k = std::ceil((range.min()[axis] - start) / lattice.pitch);
             start + k * lattice.pitch <= range.max()[axis] && items.size() < 2 * max_parts; ++k) {
          copy.at[axis] = first[axis] + start + k * lattice.pitch;
          work_ += per_node;
          if (board == nullptr || board->way_out(copy, 0) == 0) items.push_back(copy.item());
        }
      }
    }
    const auto top = [&](const Item& item) { return item.box().max()[bin.axis]; };
    if (items.empty()) return filling;
    const auto last =
        items.begin() + static_cast<std::ptrdiff_t>(std::min(count, items.size()) - 1);
    std::ranges::nth_element(items, last, {}, top);
    filling.top = top(*last);
    items.erase(last + 1, items.end());
    return filling;
  }

  const Order& order_;
  Work& work_;
  std::array<std::vector<Motif>, 2> motifs_;  ///< For rows along x, and along y.
};

}  // namespace

Layout with_lattice(const Shapes& shapes, Layout layout, const Demand& demand,
                    std::uint32_t preferred, Budget& budget) {
  Work work = 0;
  LatticeSearch search(shapes, demand.kind, work);
  const Board board(shapes, layout, work);
  std::size_t left = std::min(demand.count, max_parts - layout.items.size());
  std::map<std::uint32_t, Filling> full;  // Of each bin, when it is empty at first.
  for (std::uint32_t sheet = 0; left > 0 && !budget.spent(); ++sheet) {
    if (sheet == layout.bins.size() &&
        (demand.optional || !shapes.order().open_sheet(layout, demand.kind, preferred))) {
      break;
    }
    const std::uint32_t bin = layout.bins[sheet];
    const bool is_new = std::ranges::count(layout.items, sheet, &Item::sheet) == 0;
    Filling filling;
    if (!is_new) {
      filling = search.best_on(board, sheet, false, left, budget);
    } else if (full.contains(bin) && full[bin].items.size() <= left) {
      filling = full[bin];
    } else {
      const Board empty(shapes, {{bin}, {}}, work);
      filling = full[bin] = search.best_on(empty, 0, empty.bin(0).rectangular, left, budget);
    }
    budget.charge(std::exchange(work, 0));
    if (is_new && filling.items.empty() && sheet >= board.sheets()) break;
    for (Item& item : filling.items) layout.items.emplace_back(std::move(item)).sheet = sheet;
    left -= filling.items.size();
  }
  return layout;
}

}  // namespace orbpack::flat
