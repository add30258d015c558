#include "nest/starts/motif.h"

#include <algorithm>

#include "nest/overlap/exact.h"
#include "nest/overlap/rough.h"

namespace orbpack::nesting {
namespace {

constexpr std::size_t most_stances = 24;
constexpr std::size_t most_singles = 6;
/// So many of the pairs that look best are made exactly.
constexpr std::size_t exact_pairs = 8;
/// A pair is kept if its box is below this share of two boxes.
constexpr double worthwhile = 0.93;

double padded_volume(const Order& order, const Vec3& size) {
  return (size.head(order.dimensions()).array() + order.gap).prod();
}

void add_if_new(std::vector<Motif>& motifs, Motif motif) {
  const auto same = [&](const Motif& known) { return known.size.isApprox(motif.size, 1e-3); };
  if (std::ranges::none_of(motifs, same)) motifs.push_back(std::move(motif));
}

/// The second part comes along an axis, at an offset across it, until it touches the first.
struct Docking {
  const Motif* second;
  Vec3 across;
  Vec3 way;

  Motif pair(const Order& order, const Motif& first, Care care, Work& work) const {
    const double apart = way.cwiseAbs().dot(first.size) + order.gap;
    const double distance = closest_approach(
        order, order.kinds[first.items[0].kind], -apart, apart, care, [&](double t, Care how) {
          return are_clear(order, first, *second, across + t * way, how, work);
        });
    Layout items = first.items;
    second->put(across + distance * way, items);
    return {order, items};
  }
};

std::vector<Docking> dockings(const Order& order, const Motif& first, const Motif& second) {
  const int steps = order.flat ? 16 : 4;
  std::vector<Docking> all;
  for (int axis = 0; axis < order.dimensions(); ++axis) {
    const Vec3 u = Vec3::Unit((axis + 1) % order.dimensions()).cwiseProduct(first.size);
    const Vec3 v = Vec3::Unit((axis + 2) % 3).cwiseProduct(first.size);
    for (int i = -steps; i <= steps; ++i) {
      for (int j = order.flat ? 0 : -steps; j <= (order.flat ? 0 : steps); ++j) {
        for (const double sense : {1, -1}) {
          all.push_back({&second, (i * u + j * v) * 0.6 / steps, sense * Vec3::Unit(axis)});
        }
      }
    }
  }
  return all;
}

}  // namespace

Motif::Motif(const Order& order, Layout parts) : items(std::move(parts)) {
  Bounds box;
  for (const Item& item : items)
    box.extend(order.kinds[item.kind].box(item.turn).translate(item.at));
  for (Item& item : items) item.at -= box.min();
  size = box.sizes();
}

void Motif::put(const Vec3& corner, Layout& layout) const {
  for (const Item& item : items) layout.push_back({item.kind, item.turn, item.at + corner});
}

std::vector<Motif> single_motifs(const Order& order, std::uint32_t kind) {
  const std::vector<Rotation>& stances = order.kinds[kind].turning.stances();
  std::vector<Motif> motifs;
  for (std::size_t k = 0;
       k < std::min(stances.size(), most_stances) && motifs.size() < most_singles; ++k) {
    add_if_new(motifs, {order, {{kind, stances[k]}}});
  }
  return motifs;
}

std::vector<Motif> paired_motifs(const Order& order, std::uint32_t kind, Work& work) {
  const Turning& turning = order.kinds[kind].turning;
  const Motif first(order, {{kind, turning.stances()[0]}});
  std::vector<Motif> halfway;
  for (int axis = 0; axis < 3; ++axis) {
    const Rotation turn = (2 * Vec3::Unit(axis) - Vec3::Ones()).asDiagonal() * first.items[0].turn;
    if (turning.allows(turn)) halfway.emplace_back(order, Layout{{kind, turn}});
  }

  std::vector<std::pair<double, Docking>> promising;
  double least = worthwhile * 2 * padded_volume(order, first.size);
  for (const Motif& second : halfway) {
    for (const Docking& docking : dockings(order, first, second)) {
      const double volume =
          padded_volume(order, docking.pair(order, first, Care::rough, work).size);
      if (volume < least) promising.emplace_back(volume, docking);
    }
  }
  std::ranges::stable_sort(promising, {}, [](const auto& entry) { return entry.first; });
  std::optional<Motif> best;
  for (std::size_t k = 0; k < std::min(promising.size(), exact_pairs); ++k) {
    Motif exact = promising[k].second.pair(order, first, Care::exact, work);
    if (padded_volume(order, exact.size) >= least) continue;
    least = padded_volume(order, exact.size);
    best = std::move(exact);
  }
  if (!best) return {};

  const Motif& pair = *best;
  std::vector<Motif> motifs;
  for (const Rotation& turn : cube_turns()) {
    Layout items = pair.items;
    for (Item& item : items) item = {kind, turn * item.turn, turn * item.at};
    const auto allowed = [&](const Item& item) { return turning.allows(item.turn); };
    if (std::ranges::all_of(items, allowed)) add_if_new(motifs, {order, items});
  }
  return motifs;
}

bool are_clear(const Order& order, const Motif& fixed, const Motif& moved, const Vec3& offset,
               Care care, Work& work) {
  const Vec3 between = (offset - fixed.size).cwiseMax(-offset - moved.size);
  if (between.head(order.dimensions()).maxCoeff() >= order.gap - order.slack) return true;
  for (const Item& a : fixed.items) {
    for (Item b : moved.items) {
      b.at += offset;
      const double unseen = 0.15 * order.kinds[a.kind].figure.field.cell();
      if (care == Care::exact
              ? !are_clear(order, a, b, work)
              : strain_between(order, a, b, {&Figure::fine, 0, false}, work).deepest > unseen) {
        return false;
      }
    }
  }
  return true;
}

double closest_approach(const Order& order, const Kind& kind, double nearest, double apart,
                        Care care, const std::function<bool(double, Care)>& is_clear) {
  const double cell = kind.figure.field.cell();
  const double step = std::max(std::min(kind.thickness, kind.size / 3), apart / 40);
  double clear = apart;
  const auto narrow = [&](double blocked, double precision, Care how) {
    while (clear - blocked > precision) {
      const double middle = (clear + blocked) / 2;
      (is_clear(middle, how) ? clear : blocked) = middle;
    }
  };
  while (clear - step > nearest && is_clear(clear - step, Care::rough)) clear -= step;
  narrow(std::max(clear - step, nearest), cell / 8, Care::rough);
  if (care == Care::rough) return clear;

  double blocked = std::max(clear - cell / 2, nearest);
  for (double back = cell / 4; clear < apart && !is_clear(clear, Care::exact); back *= 2) {
    blocked = std::exchange(clear, std::min(clear + back, apart));
  }
  // Flat faces may fit exactly. On a curved one that precision would be wasted.
  const bool few_edges = kind.figure.skeleton.bones.size() < 600;
  narrow(blocked, few_edges ? order.slack / 4 : 1e-5 * kind.size, Care::exact);
  return std::min(clear + order.slack, apart);
}

}  // namespace orbpack::nesting
