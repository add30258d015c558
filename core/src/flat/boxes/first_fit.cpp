#include "flat/boxes/first_fit.h"

#include "flat/boxes/free_rectangles.h"

namespace orbpack::flat {
namespace {

class FirstFit {
 public:
  /// The last sheet is longer by `extra`.
  FirstFit(const Order& order, Layout start, double extra, Work& work)
      : order_(order), layout_(std::move(start)), least_side_(least_side(order)), work_(work) {
    while (sheets_.size() < layout_.bins.size()) {
      add_sheet(sheets_.size() + 1 == layout_.bins.size() ? extra : 0);
    }
    for (const Item& item : layout_.items) sheets_[item.sheet].take(grown(item.box(), order.gap));
  }

  /// With no preferred bin, it opens no sheet.
  Layout complete(bool fillers, std::optional<std::uint32_t> preferred) {
    for (auto [kind, left, optional] : order_.demands(layout_, fillers)) {
      const std::vector<Orientation> orientations = box_orientations(order_, kind);
      for (std::uint32_t sheet = 0; left > 0; ++sheet) {
        if (sheet == sheets_.size()) {
          if (optional || !preferred || !order_.open_sheet(layout_, kind, *preferred)) break;
          add_sheet(0);
        }
        while (left > 0 && layout_.items.size() < max_parts && place(kind, orientations, sheet))
          --left;
      }
    }
    return std::move(layout_);
  }

 private:
  void add_sheet(double extra) {
    const Bin& bin = order_.bins[layout_.bins[sheets_.size()]];
    FreeRectangles& sheet = sheets_.emplace_back(least_side_, order_.slack, work_);
    sheet.add({bin.window.min(), bin.window.max() + extra * Vec2::Unit(bin.axis)});
    for (const Shape& obstacle : bin.obstacles) sheet.take(grown(obstacle.box(), order_.margin));
  }

  bool place(std::uint32_t kind, std::span<const Orientation> orientations, std::uint32_t sheet) {
    constexpr Work per_rectangle = 3;
    const int axis = order_.bins[layout_.bins[sheet]].axis;
    std::optional<Item> best;
    std::pair least(HUGE_VAL, HUGE_VAL);
    for (const Orientation& orientation : orientations) {
      const Vec2 sizes = orientation.box.sizes();
      work_ += per_rectangle * (sheets_[sheet].all().size() + 2);
      for (const Bounds2& room : sheets_[sheet].all()) {
        const std::pair rank(room.min()[axis] + sizes[axis], room.min()[1 - axis]);
        if ((sizes - room.sizes()).maxCoeff() > order_.slack || rank >= least) continue;
        least = rank;
        best = {kind, sheet, orientation, room.min() - orientation.box.min()};
      }
    }
    if (!best) return false;
    sheets_[sheet].take(grown(best->box(), order_.gap));
    layout_.items.push_back(*best);
    return true;
  }

  const Order& order_;
  Layout layout_;
  double least_side_;
  Work& work_;
  std::vector<FreeRectangles> sheets_;
};

}  // namespace

Layout with_boxes(const Order& order, Layout layout, bool fillers, std::uint32_t preferred,
                  Work& work) {
  return FirstFit(order, std::move(layout), 0, work).complete(fillers, preferred);
}

Layout with_boxes_beyond(const Order& order, Layout layout, Work& work) {
  double extra = 0;
  for (const Demand& demand : order.demands(layout, false)) {
    extra += demand.count * (2 * order.kinds[demand.kind].radius + order.gap);
  }
  return FirstFit(order, std::move(layout), extra, work).complete(false, std::nullopt);
}

}  // namespace orbpack::flat
