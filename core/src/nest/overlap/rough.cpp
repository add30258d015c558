#include "nest/overlap/rough.h"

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
Wrench add(const Pressing& sums, const Rotation& axes, Strain& strain, Work& work) {
  work += per_call + per_bunch * sums.bunches;
  if (sums.samples == 0) return {};
  strain.energy += sums.energy;
  strain.deepest = std::max<double>(strain.deepest, sums.deepest);
  strain.samples += sums.samples;
  return {axes * (-2 * widened(sums.push)), axes * (-2 * widened(sums.twist))};
}

void press_both(const Figure& first, const Item& a, const Figure& second, const Item& b,
                double clearance, const Gauge& gauge, Strain& strain, Work& work) {
  const auto press = [&](const Figure& guest, const Rotation& turn, const Vec3& shift,
                         const Field& field) {
    const double scale = 1 / field.cell();
    CloudMap map;
    for (int k = 0; k < 3; ++k)
      map[k] = narrowed(scale * turn.row(k), scale * (shift - field.origin())[k]);
    return press_on_grid((guest.*gauge.cloud).view(), map, field.view(),
                         static_cast<float>(clearance + gauge.skin), gauge.slopes);
  };
  const Rotation a_in_b = b.turn.transpose() * a.turn;
  const Vec3 offset = a.at - b.at;
  strain.wrench.add(
      add(press(first, a_in_b, b.turn.transpose() * offset, second.field), b.turn, strain, work),
      1);
  const Pressing reply =
      press(second, a_in_b.transpose(), a.turn.transpose() * -offset, first.field);
  strain.wrench.add(add(reply, a.turn, strain, work).opposite(offset), 1);
}

}  // namespace

Strain strain_between(const Order& order, const Item& a, const Item& b, const Gauge& gauge,
                      Work& work) {
  Strain strain;
  press_both(order.kinds[a.kind].figure, a, order.kinds[b.kind].figure, b, order.gap, gauge, strain,
             work);
  return strain;
}

Strain strain_on_walls(const Order& order, std::span<const HalfSpace> sides, const Item& item,
                       const Gauge& gauge, Work& work) {
  const Kind& kind = order.kinds[item.kind];
  Strain strain;
  for (const HalfSpace& side : sides) {
    const double room = side.normal.dot(item.at) - side.offset - gauge.skin;
    if (room >= kind.radius) continue;
    const auto plane = narrowed(item.turn.transpose() * side.normal, room);
    strain.wrench.add(
        add(press_on_plane((kind.figure.*gauge.cloud).view(), plane), item.turn, strain, work), 1);
  }
  if (const auto& stock = order.room.figure) {
    Gauge on_stock = gauge;
    if (gauge.cloud != &Figure::coarse) on_stock.cloud = &Figure::hull;
    press_both(kind.figure, item, *stock, {}, order.room.clearance, on_stock, strain, work);
  }
  return strain;
}

}  // namespace orbpack::nesting
