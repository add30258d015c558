#include "nest/starts/layers.h"

#include "nest/starts/regular.h"
#include "orbpack/shapes.h"

namespace orbpack::nesting {
namespace {

/// The most parts in a layer that is worth a search.
constexpr double most_in_layer = 400;

/// The area of the part's shadow along one of its own axes, by its field.
double shadow_area(const Kind& kind, int axis) {
  constexpr int lines = 48;
  const Field& field = kind.figure.field;
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  int covered = 0;
  for (int k = 0; k < lines * lines; ++k) {
    const int row = k / lines;
    Vec3 x = -kind.half;
    x[u] *= 1 - (2 * (k % lines) + 1.0) / lines;
    x[v] *= 1 - (2 * row + 1.0) / lines;
    while (x[axis] < kind.half[axis] && field.distance(x) >= 0) x[axis] += field.cell();
    covered += x[axis] < kind.half[axis];
  }
  return 4 * kind.half[u] * kind.half[v] * covered / (lines * lines);
}

Layering make_layering(const Order& order, const Traits& traits, int axis, double thickness,
                       double margin) {
  const Room& room = order.room;
  const double pitch = thickness + order.gap;
  Vec3 center = room.box.center();
  center[axis] = room.box.min()[axis] + thickness / 2;
  const Pose frame = room.frame * Eigen::Translation3d(center);
  Vec3 sides = room.box.sizes().array() + 2 * margin;
  sides[axis] = thickness + 2 * margin;
  const Placement along_own_axis{Eigen::Translation3d(frame.translation()) *
                                 Pose(traits.frame.linear())};
  const auto layer = room.figure ? make_cylinder(traits.dimensions[0] - traits.deviation,
                                                 sides[axis], along_own_axis)
                                 : make_box(sides, {frame});
  const Vec3 normal = frame.linear().col(axis);
  const double middle = normal.dot(frame.translation());
  Plate plate{normal, middle - thickness / 2, middle + thickness / 2};
  if (room.figure) plate.tall = find_plate({layer}).value_or(plate).tall;
  return {{layer},
          plate,
          static_cast<int>((room.box.sizes()[axis] + order.gap + order.slack) / pitch),
          pitch};
}

}  // namespace

Layout Layering::repeat(const Order& order, std::uint32_t kind, const Nest& layer) const {
  Layout layout;
  for (int k = 0; k < count && layout.size() < order.kinds[kind].quantity.value_or(max_parts);
       ++k) {
    for (const PlacedPart& placed : layer.placements) {
      layout.push_back(
          order.item({kind, Eigen::Translation3d(k * pitch * plate.normal) * placed.pose}));
    }
  }
  return layout;
}

std::optional<Layering> best_layering(const Order& order, const NestStock& stock,
                                      std::uint32_t kind, double margin, const Layout& rival) {
  const Traits traits = stock.container->traits();
  const Room& room = order.room;
  const Kind& part = order.kinds[kind];
  if (room.figure && traits.kind != "cylinder") return std::nullopt;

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
      const auto stands_so = [&](const Rotation& stance) {
        return std::abs(stance(axis, own)) > 1 - 1e-12;
      };
      const bool suits_stock =
          !room.figure ||
          std::abs(room.frame.linear().col(axis).dot(traits.frame.linear().col(2))) > 1 - 1e-12;
      if (!suits_stock || (part.quantity && room.along[axis] < 1 - 1e-12) ||
          std::ranges::none_of(part.turning.stances(), stands_so) ||
          order.volume / sizes[axis] > most_in_layer * area) {
        continue;
      }
      const double layers =
          std::floor((sizes[axis] + order.gap + order.slack) / (thickness + order.gap));
      const double density = layers / sizes[axis] / area;
      if (density <= 1.001 * densest) continue;
      densest = density;
      best = make_layering(order, traits, axis, thickness, margin);
    }
  }
  return best;
}

}  // namespace orbpack::nesting
