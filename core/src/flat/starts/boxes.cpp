#include "flat/starts/boxes.h"

#include <algorithm>

namespace orbpack::flat {
namespace {

constexpr std::size_t most_tried_orientations = 8;
/// Changes in a row that gain nothing, for each part, before the reordering ends.
constexpr std::size_t box_patience = 400;
// Nanoseconds for one free rectangle, as a box looks for a place and as it takes one.
constexpr Work per_look = 3;
constexpr Work per_take = 25;

/// What is free of a sheet. A part's box needs no gap to the side of one of these.
class FreeRectangles {
 public:
  /// None is kept that is narrower than `least`.
  FreeRectangles(const Order& order, const Bin& bin, double top, double least)
      : least_(least - order.slack), slack_(order.slack), free_{bin.window} {
    free_[0].max()[bin.axis] = top;
    for (const Shape& obstacle : bin.obstacles) take(widened(obstacle.box(), order.margin));
  }

  std::span<const Bounds2> all() const { return free_; }

  void take(const Bounds2& box) {
    fresh_.clear();
    std::erase_if(free_, [&](const Bounds2& room) {
      if ((room.max() - box.min()).cwiseMin(box.max() - room.min()).minCoeff() <= slack_)
        return false;
      for (const int k : {0, 1}) {
        if (box.min()[k] - room.min()[k] >= least_)
          fresh_.emplace_back(room).max()[k] = box.min()[k];
        if (room.max()[k] - box.max()[k] >= least_)
          fresh_.emplace_back(room).min()[k] = box.max()[k];
      }
      return true;
    });
    while (!fresh_.empty()) {
      const Bounds2 room = fresh_.back();
      fresh_.pop_back();
      const auto holds = [&](const Bounds2& other) { return other.contains(room); };
      if (std::ranges::none_of(fresh_, holds) && std::ranges::none_of(free_, holds)) {
        free_.push_back(room);
      }
    }
  }

 private:
  double least_, slack_;
  std::vector<Bounds2> free_, fresh_;
};

/// How a box chooses among the places on a sheet.
enum class Fit : std::uint8_t {
  least_far,  ///< Its far side is lowest along the length.
  lowest,     ///< Its near side is, and it lies as long as it can.
  tightest,   ///< It leaves least room beside one of its sides.
};

class BoxPacker {
 public:
  /// The last sheet ends at `top`, if that is given.
  BoxPacker(const Order& order, Layout start, std::optional<double> top, Work& work)
      : layout(std::move(start)), order_(order), work_(work) {
    for (const Kind& kind : order.kinds) {
      for (const Orientation& each : kind.orientations) {
        least_ = std::min(least_, each.box.sizes().minCoeff());
      }
    }
    for (const std::uint32_t bin : layout.bins) {
      const bool last = sheets_.size() + 1 == layout.bins.size();
      sheets_.emplace_back(order, order.bins[bin], last && top ? *top : order.bins[bin].high(),
                           least_);
    }
    for (const Item& item : layout.items) sheets_[item.sheet].take(widened(item.box(), order.gap));
  }

  bool open_sheet(std::uint32_t kind, std::uint32_t preferred) {
    if (!order_.open_sheet(layout, kind, preferred)) return false;
    sheets_.emplace_back(order_, order_.last_bin(layout), order_.last_bin(layout).high(), least_);
    return true;
  }

  /// Puts it on the first sheet with room, from `sheet` on, which then is that sheet.
  bool place(std::uint32_t kind, Fit fit, std::uint32_t& sheet) {
    for (; sheet < sheets_.size(); ++sheet) {
      const std::optional<Item> item = best_place(kind, fit, sheet);
      if (!item) continue;
      work_ += per_take * (sheets_[sheet].all().size() + 4);
      sheets_[sheet].take(widened(item->box(), order_.gap));
      layout.items.push_back(*item);
      return true;
    }
    return false;
  }

  Layout layout;

 private:
  std::optional<Item> best_place(std::uint32_t kind, Fit fit, std::uint32_t sheet) const {
    const int axis = order_.bins[layout.bins[sheet]].axis;
    std::optional<Item> best;
    std::array<double, 3> least{HUGE_VAL};
    std::size_t tried = 0;
    for (const Orientation& orientation : order_.kinds[kind].orientations) {
      if (!order_.bins[layout.bins[sheet]].takes(orientation.box)) continue;
      if (++tried > most_tried_orientations) break;
      const Vec2 sizes = orientation.box.sizes();
      work_ += per_look * (sheets_[sheet].all().size() + 2);
      for (const Bounds2& room : sheets_[sheet].all()) {
        const double spare = (room.sizes() - sizes).minCoeff();
        if (spare < -order_.slack) continue;
        const double near = room.min()[axis];
        const double across = room.min()[1 - axis];
        const auto rank = fit == Fit::least_far ? std::array{near + sizes[axis], across, 0.0}
                          : fit == Fit::lowest  ? std::array{near, across, -sizes[axis]}
                                                : std::array{spare, near, across};
        if (rank >= least) continue;
        least = rank;
        best = {kind, sheet, orientation, room.min() - orientation.box.min()};
      }
    }
    return best;
  }

  const Order& order_;
  Work& work_;
  double least_ = HUGE_VAL;
  std::vector<FreeRectangles> sheets_;
};

/// One box in the order of their going in.
struct Step {
  std::uint32_t kind;
  Fit fit;
};

/// Changes how one box chooses, or swaps two that are mostly of a like size.
void mutate(std::vector<Step>& steps, Random& random) {
  const std::size_t k = random.below(steps.size());
  if (random.chance(0.3)) {
    steps[k].fit = static_cast<Fit>(random.below(3));
    return;
  }
  const auto stride = static_cast<std::size_t>(random.log_uniform(1, steps.size() + 1.0));
  std::swap(steps[k], steps[(k + stride) % steps.size()]);
}

}  // namespace

Layout with_boxes(const Order& order, Layout layout, std::span<const Demand> demands,
                  std::uint32_t preferred, Work& work) {
  BoxPacker packer(order, std::move(layout), std::nullopt, work);
  for (const auto& [kind, count, optional] : demands) {
    std::uint32_t sheet = 0;
    for (std::size_t left = count; left > 0 && packer.layout.items.size() < max_parts;) {
      if (packer.place(kind, Fit::least_far, sheet)) {
        --left;
      } else if (optional || !packer.open_sheet(kind, preferred)) {
        break;
      }
    }
  }
  return std::move(packer.layout);
}

Layout with_boxes_beyond(const Order& order, Layout layout, Work& work) {
  const std::vector<Demand> demands = order.demands(layout, false);
  double end = order.last_bin(layout).high();
  for (const Demand& demand : demands) {
    end += demand.count * (2 * order.kinds[demand.kind].radius + order.gap);
  }
  BoxPacker packer(order, std::move(layout), end, work);
  for (const Demand& demand : demands) {
    std::uint32_t sheet = 0;
    for (std::size_t k = 0; k < demand.count; ++k) packer.place(demand.kind, Fit::least_far, sheet);
  }
  return std::move(packer.layout);
}

// Hill climbing on the area that is left out, when the last sheet ends just short of the best.
Layout reordered_boxes(const Order& order, const Layout& rival, Work allowance,
                       const Budget& budget, Task& task) {
  constexpr double least_gain = 1e-6;
  std::vector<Step> steps;
  for (const Demand& demand : order.demands({}, false)) {
    steps.insert(steps.end(), demand.count, {demand.kind, Fit::tightest});
  }
  Layout best{rival.bins, {}};
  double top = order.top(rival);
  double least_left_out = HUGE_VAL;
  for (std::size_t stale = 0; stale < box_patience * steps.size(); ++stale) {
    if (task.work >= allowance || budget.expired()) break;
    std::vector<Step> trial = steps;
    if (least_left_out < HUGE_VAL) mutate(trial, task.random);
    BoxPacker packer(order, {best.bins, {}}, std::lerp(top, order.last_bin(best).low(), least_gain),
                     task.work);
    double left_out = 0;
    for (auto step = trial.begin(); step != trial.end() && left_out <= least_left_out; ++step) {
      std::uint32_t sheet = 0;
      if (!packer.place(step->kind, step->fit, sheet)) left_out += order.kinds[step->kind].area;
    }
    if (left_out > least_left_out) continue;
    if (left_out < least_left_out) stale = 0;
    steps = std::move(trial);
    least_left_out = left_out;
    if (left_out > 0) continue;
    best = trimmed(std::move(packer.layout));
    top = order.top(best);
    least_left_out = HUGE_VAL;
    if (order.spare_area(best, top) <= least_gain * order.size * order.size) break;
  }
  return best;
}

}  // namespace orbpack::flat
