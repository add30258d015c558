#include <algorithm>

#include "nest/overlap/contacts.h"
#include "nest/overlap/penetration.h"
#include "nest/starts/patterns.h"

namespace orbpack::nesting {
namespace {

/// Rows and layers may lie at so many places to a pitch, if the work allows.
constexpr double finest_subdivision = 16;
constexpr Work per_place = 3000;

/// The places, at least `stride` apart, whose counts have the greatest sum.
std::vector<std::size_t> best_places(const std::vector<std::size_t>& counts, std::size_t stride) {
  std::vector<std::size_t> from_here(counts.size() + stride);
  for (std::size_t k = counts.size(); k-- > 0;) {
    from_here[k] = std::max(from_here[k + 1], counts[k] + from_here[k + stride]);
  }
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < counts.size();) {
    const bool taken = counts[k] > 0 && from_here[k] == counts[k] + from_here[k + stride];
    if (taken) places.push_back(k);
    k += taken ? stride : 1;
  }
  return places;
}

struct Slider {
  const Order& order;
  const Motif& motif;
  AxisOrder axes;
  Bounds corners;  ///< Where the motif's may be.
  Work& work;
  Vec3 pitch = motif.size.array() + order.gap;

  bool holds(const Vec3& corner, bool surely = false) const {
    return std::ranges::all_of(motif.items, [&](const Item& item) {
      return roughly_holds(order, {item.kind, item.rotation, item.at + corner}, work, surely);
    });
  }

  /// Each motif as early in the row as the stock allows.
  std::vector<Vec3> row(Vec3 corner) const {
    std::vector<Vec3> row;
    const int axis = axes[0];
    const double step = pitch[axis] / 4;
    const double end = corners.max()[axis];
    for (double back = 0; corner[axis] <= end;) {
      if (!holds(corner)) {
        back = corner[axis] < end ? std::min(step, end - corner[axis]) : step;
        corner[axis] += back;
        continue;
      }
      for (back /= 2; back > step / 256; back /= 2) {
        if (holds(corner - back * Vec3::Unit(axis), true)) corner[axis] -= back;
      }
      row.push_back(corner);
      corner[axis] += pitch[axis];
      back = 0;
    }
    return row;
  }

  /// The best choice of rows (level 1) or of layers (level 2).
  std::vector<Vec3> stack(Vec3 corner, int level, std::size_t stride) const {
    if (level == 0) return row(corner);
    const int axis = axes[level];
    std::vector<std::vector<Vec3>> slices;
    std::vector<std::size_t> counts;
    for (std::size_t k = 0;; ++k) {
      corner[axis] = corners.min()[axis] + pitch[axis] * k / stride;
      if (corner[axis] > corners.max()[axis]) break;
      counts.push_back(slices.emplace_back(stack(corner, level - 1, stride)).size());
    }
    std::vector<Vec3> all;
    for (const std::size_t k : best_places(counts, stride)) {
      all.insert(all.end(), slices[k].begin(), slices[k].end());
    }
    return all;
  }
};

}  // namespace

bool roughly_holds(const Order& order, const Item& item, Work& work, bool surely) {
  if (!order.room.wall) return true;
  const DistanceField& field = order.room.wall->field;
  work += 20;
  if (field.distance(item.at) < -order.parts[item.kind].radius / 2) return false;
  const Penetration penetration = wall_penetration(
      order, {}, item, {&CollisionModel::fine, surely ? 0.01 * field.cell() : 0, false}, work);
  if (penetration.samples == 0 || surely) return penetration.samples == 0;
  // The field rounds the stock's corners off, so it cannot tell an exact fit.
  return penetration.deepest < 0.5 * field.cell() && is_clear_of_stock(order, item, work);
}

Layout held(const Order& order, Layout layout, Work& work) {
  std::erase_if(layout, [&](const Item& item) { return !is_clear_of_stock(order, item, work); });
  return layout;
}

Layout sliding_rows(const Order& order, const Motif& motif, const AxisOrder& axes,
                    const Bounds& window, Work allowance, Work& work) {
  const Slider slider{
      order, motif, axes, {window.min(), (window.max() - motif.size).array() + order.slack}, work};
  const double boxes = (window.sizes().array() / slider.pitch.array()).prod();
  const double subdivision = std::sqrt(allowance / per_place / (boxes + 1));
  Layout layout;
  for (const Vec3& corner :
       slider.stack(window.min(), 2, std::clamp(subdivision, 1.0, finest_subdivision))) {
    motif.put(corner, layout);
  }
  return layout;
}

}  // namespace orbpack::nesting
