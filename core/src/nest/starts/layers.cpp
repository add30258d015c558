#include "nest/starts/layers.h"

#include "flat/solver.h"
#include "nest/starts/regular.h"
#include "parts/flat_nest.h"

namespace orbpack::nesting {
namespace {

/// Equal layers across an axis of the room, that each take one part's thickness.
struct Layering {
  int axis;
  double thickness;
  int count;
};

/// The area of the part's shadow along one of its own axes, by its field.
double shadow_area(const Part& part, int axis) {
  constexpr int lines = 48;
  const DistanceField& field = part.model.field;
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  int covered = 0;
  for (int k = 0; k < lines * lines; ++k) {
    const int row = k / lines;
    Vec3 x = -part.half;
    x[u] *= 1 - (2 * (k % lines) + 1.0) / lines;
    x[v] *= 1 - (2 * row + 1.0) / lines;
    while (x[axis] < part.half[axis] && field.distance(x) >= 0) x[axis] += field.cell();
    covered += x[axis] < part.half[axis];
  }
  return 4 * part.half[u] * part.half[v] * covered / (lines * lines);
}

/// The layering in which the part would be densest, if that could beat the rival.
std::optional<Layering> best_layering(const Order& order, std::uint32_t kind, const Layout& rival) {
  const Traits traits = stock_of(order.problem).container->traits();
  const Room& room = order.room;
  const Part& part = order.parts[kind];
  if (room.wall && traits.kind != "cylinder") return std::nullopt;

  // Parts to a unit of volume, if their shadows left no waste.
  const Vec3 sizes = room.box.sizes();
  const double rival_share =
      part.quantity ? (order.top(rival) - room.low) / (room.high - room.low) : 1;
  double densest = order.counts(rival)[kind] / (rival_share * order.volume + order.slack);
  std::optional<Layering> best;
  for (int own = 0; own < 3; ++own) {
    const double thickness = 2 * part.half[own];
    const double area = shadow_area(part, own);
    for (int axis = 0; axis < 3; ++axis) {
      const auto stands_so = [&](const Rotation& orientation) {
        return std::abs(orientation(axis, own)) > 1 - 1e-12;
      };
      const bool suits_stock =
          !room.wall ||
          std::abs(room.frame.linear().col(axis).dot(traits.frame.linear().col(2))) > 1 - 1e-12;
      if (!suits_stock || (part.quantity && room.along[axis] < 1 - 1e-12) ||
          std::ranges::none_of(part.rotations.orientations(), stands_so) ||
          order.volume / sizes[axis] > order.tuning.most_in_layer * area) {
        continue;
      }
      const double layers =
          std::floor((sizes[axis] + order.gap + order.slack) / (thickness + order.gap));
      const double density = layers / sizes[axis] / area;
      if (density <= 1.001 * densest) continue;
      densest = density;
      best = {axis, thickness, static_cast<int>(layers)};
    }
  }
  return best;
}

}  // namespace

Layout layers(const Order& order, std::uint32_t kind, const PartSurface& surface,
              const Layout& rival, const SearchOptions& options, Budget& budget) {
  const std::optional<Layering> layering = best_layering(order, kind, rival);
  if (!layering) return {};
  const auto [axis, thickness, count] = *layering;
  const Vec3 normal = order.room.frame.linear().col(axis);
  const double floor = normal.dot(order.room.frame * order.room.box.min());
  const std::optional<FlatNest> layer =
      FlatNest::in_layer(order.problem, kind, surface, {normal, floor, floor + thickness});
  if (!layer || !flat::misfits(layer->cut).empty()) return {};

  std::vector<PlacedPart> first;
  Trace unreported;
  flat::solve(layer->cut, {}, options, budget, unreported,
              [&](const CutPlan& plan, const CutCertificate&) { first = layer->placements(plan); });
  Layout layout;
  const std::size_t most = order.parts[kind].quantity.value_or(max_parts);
  for (int k = 0; k < count && layout.size() < most; ++k) {
    const Eigen::Translation3d up(k * (thickness + order.gap) * normal);
    for (const PlacedPart& placed : first) layout.push_back(order.item({kind, up * placed.pose}));
  }
  return lowest(order, std::move(layout));
}

}  // namespace orbpack::nesting
