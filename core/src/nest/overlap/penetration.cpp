#include "nest/overlap/penetration.h"

namespace orbpack::nesting {
namespace {

// Nanoseconds.
constexpr Work per_call = 110;
constexpr Work per_bunch = 65;

Vec3 widened(const std::array<float, 3>& v) { return {v[0], v[1], v[2]}; }

std::array<float, 4> narrowed(const Vec3& v, double last) {
  return {static_cast<float>(v.x()), static_cast<float>(v.y()), static_cast<float>(v.z()),
          static_cast<float>(last)};
}

/// Adds the energy, and returns the guest's wrench. `axes` are those of the sums.
Wrench add(const Pressing& sums, const Rotation& axes, Penetration& penetration, Work& work) {
  work += per_call + per_bunch * sums.bunches;
  if (sums.samples == 0) return {};
  penetration.energy += sums.energy;
  penetration.deepest = std::max<double>(penetration.deepest, sums.deepest);
  penetration.samples += sums.samples;
  return {axes * (-2 * widened(sums.push)), axes * (-2 * widened(sums.twist))};
}

void press_both(const CollisionModel& first, const Item& a, const CollisionModel& second,
                const Item& b, double clearance, const Sampling& sampling, Penetration& penetration,
                Work& work) {
  const auto press = [&](const CollisionModel& guest, const Rotation& rotation, const Vec3& shift,
                         const DistanceField& field) {
    const double scale = 1 / field.cell();
    CloudMap map;
    for (int k = 0; k < 3; ++k)
      map[k] = narrowed(scale * rotation.row(k), scale * (shift - field.origin())[k]);
    return press_on_grid((guest.*sampling.cloud).view(), map, field.view(),
                         static_cast<float>(clearance + sampling.skin), sampling.slopes);
  };
  const Rotation a_in_b = b.rotation.transpose() * a.rotation;
  const Vec3 offset = a.at - b.at;
  penetration.wrench.add(add(press(first, a_in_b, b.rotation.transpose() * offset, second.field),
                             b.rotation, penetration, work),
                         1);
  const Pressing reply =
      press(second, a_in_b.transpose(), a.rotation.transpose() * -offset, first.field);
  penetration.wrench.add(add(reply, a.rotation, penetration, work).opposite(offset), 1);
}

}  // namespace

Penetration pair_penetration(const Order& order, const Item& a, const Item& b,
                             const Sampling& sampling, Work& work) {
  Penetration penetration;
  press_both(order.parts[a.kind].model, a, order.parts[b.kind].model, b, order.gap, sampling,
             penetration, work);
  return penetration;
}

Penetration wall_penetration(const Order& order, std::span<const HalfSpace> sides, const Item& item,
                             const Sampling& sampling, Work& work) {
  const Part& part = order.parts[item.kind];
  Penetration penetration;
  for (const HalfSpace& side : sides) {
    const double room = side.normal.dot(item.at) - side.offset - sampling.skin;
    if (room >= part.radius) continue;
    const auto plane = narrowed(item.rotation.transpose() * side.normal, room);
    penetration.wrench.add(add(press_on_plane((part.model.*sampling.cloud).view(), plane),
                               item.rotation, penetration, work),
                           1);
  }
  if (const auto& stock = order.room.wall) {
    Sampling on_stock = sampling;
    if (sampling.cloud != &CollisionModel::coarse) on_stock.cloud = &CollisionModel::hull;
    press_both(part.model, item, *stock, {}, order.room.clearance, on_stock, penetration, work);
  }
  return penetration;
}

}  // namespace orbpack::nesting
