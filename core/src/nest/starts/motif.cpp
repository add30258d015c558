#include "nest/starts/motif.h"

#include <algorithm>

#include "nest/overlap/contacts.h"
#include "nest/overlap/penetration.h"

namespace orbpack::nesting {
namespace {

constexpr std::size_t most_tried = 24;
constexpr std::size_t most_singles = 6;

double padded_volume(const Order& order, const Vec3& size) {
  return (size.array() + order.gap).prod();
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

  Motif pair(const Order& order, const Motif& first, Precision precision, Work& work) const {
    const double apart = way.cwiseAbs().dot(first.size) + order.gap;
    const double distance =
        closest_approach(order, order.parts[first.items[0].kind], -apart, apart, precision,
                         [&](double t, Precision how) {
                           return are_clear(order, first, *second, across + t * way, how, work);
                         });
    Layout items = first.items;
    second->put(across + distance * way, items);
    return {order, items};
  }
};

std::vector<Docking> dockings(const Motif& first, const Motif& second) {
  constexpr int steps = 4;
  std::vector<Docking> all;
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3 u = Vec3::Unit((axis + 1) % 3).cwiseProduct(first.size);
    const Vec3 v = Vec3::Unit((axis + 2) % 3).cwiseProduct(first.size);
    for (int i = -steps; i <= steps; ++i) {
      for (int j = -steps; j <= steps; ++j) {
        for (const double sign : {1, -1}) {
          all.push_back({&second, (i * u + j * v) * 0.6 / steps, sign * Vec3::Unit(axis)});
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
    box.extend(order.parts[item.kind].box(item.rotation).translate(item.at));
  for (Item& item : items) item.at -= box.min();
  size = box.sizes();
}

void Motif::put(const Vec3& corner, Layout& layout) const {
  for (const Item& item : items) layout.push_back({item.kind, item.rotation, item.at + corner});
}

std::vector<Motif> single_motifs(const Order& order, std::uint32_t kind) {
  const std::vector<Rotation>& orientations = order.parts[kind].rotations.orientations();
  std::vector<Motif> motifs;
  for (std::size_t k = 0;
       k < std::min(orientations.size(), most_tried) && motifs.size() < most_singles; ++k) {
    add_if_new(motifs, {order, {{kind, orientations[k]}}});
  }
  return motifs;
}

std::vector<Motif> paired_motifs(const Order& order, std::uint32_t kind, Work& work) {
  const Rotations& rotations = order.parts[kind].rotations;
  const Motif first(order, {{kind, rotations.orientations()[0]}});
  std::vector<Motif> halfway;
  for (int axis = 0; axis < 3; ++axis) {
    const Rotation rotation =
        (2 * Vec3::Unit(axis) - Vec3::Ones()).asDiagonal() * first.items[0].rotation;
    if (rotations.allows(rotation)) halfway.emplace_back(order, Layout{{kind, rotation}});
  }

  std::vector<std::pair<double, Docking>> promising;
  double least = order.tuning.worthwhile_pair * 2 * padded_volume(order, first.size);
  for (const Motif& second : halfway) {
    for (const Docking& docking : dockings(first, second)) {
      const double volume =
          padded_volume(order, docking.pair(order, first, Precision::rough, work).size);
      if (volume < least) promising.emplace_back(volume, docking);
    }
  }
  std::ranges::stable_sort(promising, {}, [](const auto& entry) { return entry.first; });
  std::optional<Motif> best;
  for (std::size_t k = 0; k < std::min(promising.size(), order.tuning.exact_pairs); ++k) {
    Motif exact = promising[k].second.pair(order, first, Precision::exact, work);
    if (padded_volume(order, exact.size) >= least) continue;
    least = padded_volume(order, exact.size);
    best = std::move(exact);
  }
  if (!best) return {};

  const Motif& pair = *best;
  std::vector<Motif> motifs;
  for (const Rotation& rotation : cube_rotations()) {
    Layout items = pair.items;
    for (Item& item : items) item = {kind, rotation * item.rotation, rotation * item.at};
    const auto allowed = [&](const Item& item) { return rotations.allows(item.rotation); };
    if (std::ranges::all_of(items, allowed)) add_if_new(motifs, {order, items});
  }
  return motifs;
}

bool are_clear(const Order& order, const Motif& fixed, const Motif& moved, const Vec3& offset,
               Precision precision, Work& work) {
  const Vec3 between = (offset - fixed.size).cwiseMax(-offset - moved.size);
  if (between.maxCoeff() >= order.gap - order.slack) return true;
  for (const Item& a : fixed.items) {
    for (Item b : moved.items) {
      b.at += offset;
      const double unseen = 0.15 * order.parts[a.kind].model.field.cell();
      if (precision == Precision::exact
              ? !are_clear(order, a, b, work)
              : pair_penetration(order, a, b, {&CollisionModel::fine, 0, false}, work).deepest >
                    unseen) {
        return false;
      }
    }
  }
  return true;
}

double closest_approach(const Order& order, const Part& part, double nearest, double apart,
                        Precision precision,
                        const std::function<bool(double, Precision)>& is_clear) {
  const double cell = part.model.field.cell();
  const double step = std::max(std::min(part.thickness, part.size / 3), apart / 40);
  double clear = apart;
  const auto narrow = [&](double blocked, double width, Precision how) {
    while (clear - blocked > width) {
      const double middle = (clear + blocked) / 2;
      (is_clear(middle, how) ? clear : blocked) = middle;
    }
  };
  while (clear - step > nearest && is_clear(clear - step, Precision::rough)) clear -= step;
  narrow(std::max(clear - step, nearest), cell / 8, Precision::rough);
  if (precision == Precision::rough) return clear;

  double blocked = std::max(clear - cell / 2, nearest);
  for (double back = cell / 4; clear < apart && !is_clear(clear, Precision::exact); back *= 2) {
    blocked = std::exchange(clear, std::min(clear + back, apart));
  }
  // Flat faces may fit exactly. On a curved one that precision would be wasted.
  const bool few_edges = part.model.wireframe.edges.size() < 600;
  narrow(blocked, few_edges ? order.slack / 4 : 1e-5 * part.size, Precision::exact);
  return std::min(clear + order.slack, apart);
}

}  // namespace orbpack::nesting
