#include "flat/order/order.h"

#include <algorithm>

#include "flat/shape/cover.h"

namespace orbpack::flat {
namespace {

// The obstacles of a sheet, in the size of the smallest part: their arcs and the waste of a piece.
constexpr double obstacle_tolerance = 1e-4;
constexpr double obstacle_waste = 2e-4;
constexpr std::size_t most_obstacles = 400;

void add_obstacles(Bin& bin, const Region& sheet, double least_size, double cell) {
  const Bounds2 box = bounds_of(sheet);
  const double tolerance = std::max(obstacle_tolerance * least_size, 1e-6 * box.sizes().norm());
  Polygons around;
  for (const Polygons& piece :
       clipped({polygon_of(rectangle_loop(box), tolerance)}, Boolean::subtract,
               polygons_of(sheet, tolerance, Chords::inside))) {
    std::ranges::copy(piece, std::back_inserter(around));
  }
  bin.obstacle_grid = BoxGrid(box, std::max(cell, box.sizes().maxCoeff() / 100));
  const CoverLimits limits{obstacle_waste * least_size * least_size,
                           most_obstacles + around.size()};
  for (const Polygon& corners : convex_cover(around, limits)) {
    const ConvexPiece piece = convex_piece(corners);
    bin.obstacle_grid.insert(bin.obstacles.size(), box_of(piece));
    bin.obstacles.push_back({0, {Rotation::Identity(), box_of(piece)}, {&piece, 1}});
  }
}

bool are_counted(std::span<const Bin> bins) {
  return std::ranges::all_of(bins, [](const Bin& bin) { return bin.count.has_value(); });
}

std::vector<std::size_t> counts_of(const Order& order, const Layout& layout) {
  std::vector<std::size_t> counts(order.kinds.size());
  for (const Item& item : layout.items) ++counts[item.kind];
  return counts;
}

}  // namespace

Order::Order(const CutProblem& problem, std::vector<Kind> parts, std::vector<Bin> sheets)
    : kinds(std::move(parts)),
      bins(std::move(sheets)),
      gap(problem.rules.gap),
      margin(problem.rules.margin) {
  std::ranges::stable_sort(kinds, std::greater(),
                           [](const Kind& kind) { return kind.orientations[0].box.volume(); });
  std::ranges::stable_sort(bins, std::greater(),
                           [](const Bin& bin) { return std::pair(bin.remnant, bin.area); });
  const double fillers = std::ranges::count(kinds, std::optional<std::size_t>(), &Kind::quantity);
  double least_size = HUGE_VAL;
  for (const Kind& kind : kinds) {
    const double filling = std::min<double>(bins[0].area / claim(kind), max_parts) / fillers;
    const double copies = kind.quantity ? *kind.quantity : std::max(filling, 1.0);
    count += copies;
    size += copies * kind.size;
    least_size = std::min(least_size, kind.size);
  }
  size /= count;
  for (Bin& bin : bins) slack = std::min(slack, bin.slack);
  for (Bin& bin : bins) {
    if (!bin.rectangular) add_obstacles(bin, problem.sheets[bin.sheet].region, least_size, size);
  }
}

std::vector<Demand> Order::demands(const Layout& layout, bool fillers) const {
  const std::vector<std::size_t> have = counts_of(*this, layout);
  std::vector<Demand> all;
  for (std::uint32_t k = 0; k < kinds.size(); ++k) {
    const std::size_t quantity = kinds[k].quantity.value_or(0);
    if (have[k] < quantity) all.push_back({k, quantity - have[k], false});
  }
  for (std::uint32_t k = 0; fillers && k < kinds.size(); ++k) {
    if (!kinds[k].quantity && layout.items.size() < max_parts) all.push_back({k, max_parts, true});
  }
  return all;
}

bool Order::has_fillers() const {
  return std::ranges::any_of(kinds, [](const Kind& kind) { return !kind.quantity; });
}

bool Order::has_set_sheets() const {
  return has_fillers() && (are_counted(bins) || std::ranges::none_of(kinds, [](const Kind& kind) {
                             return kind.quantity.has_value();
                           }));
}

Layout Order::blank() const {
  Layout layout;
  for (std::uint32_t k = 0; k < bins.size() && bins[k].remnant; ++k) {
    layout.bins.insert(layout.bins.end(), std::min(bins[k].count.value_or(1), max_parts), k);
  }
  return layout;
}

Layout Order::with_sheets_to_fill(Layout layout) const {
  const bool all = !demands(layout, false).empty() || (has_fillers() && are_counted(bins));
  for (std::uint32_t bin = 0; bin < bins.size(); ++bin) {
    const bool wanted = bins[bin].count && (all || bins[bin].remnant);
    while (wanted && has_spare(layout, bin)) layout.bins.push_back(bin);
  }
  for (std::uint32_t kind = 0; layout.bins.empty() && kind < kinds.size(); ++kind) {
    open_sheet(layout, kind, 0);
  }
  return layout;
}

bool Order::has_spare(const Layout& layout, std::uint32_t bin) const {
  const auto used = static_cast<std::size_t>(std::ranges::count(layout.bins, bin));
  return used < std::min(bins[bin].count.value_or(max_parts), max_parts);
}

bool Order::open_sheet(Layout& layout, std::uint32_t kind, std::uint32_t preferred) const {
  for (std::uint32_t k = 0; k <= bins.size(); ++k) {
    const std::uint32_t bin = k == 0 ? preferred : k - 1;
    // An empty sheet that the part could not take shows that another will not do either.
    const auto is_in_vain = [&] {
      return !bins[bin].rectangular && !layout.bins.empty() && layout.bins.back() == bin &&
             std::ranges::count(layout.items, layout.bins.size() - 1, &Item::sheet) == 0;
    };
    if (!has_spare(layout, bin) || !kinds[kind].fits(bins[bin]) || is_in_vain()) continue;
    layout.bins.push_back(bin);
    return true;
  }
  return false;
}

double Order::top(const Layout& layout) const {
  const Bin& bin = last_bin(layout);
  double farthest = bin.low();
  for (const Item& item : layout.items) {
    if (item.sheet + 1 < layout.bins.size()) continue;
    farthest = std::max(farthest, item.box().max()[bin.axis]);
  }
  return farthest;
}

double Order::length(const Layout& layout, double top) const {
  double total = top - last_bin(layout).high();
  for (const std::uint32_t bin : layout.bins) total += bins[bin].high() - bins[bin].low();
  return total;
}

double Order::claim(const Kind& kind) const {
  const Bounds2& box = kind.orientations[0].box;
  return kind.area > (1 - 1e-9) * box.volume() ? grown(box, gap / 2).volume() : kind.area;
}

double Order::spare_area(const Layout& layout, double top) const {
  const Bin& last = last_bin(layout);
  double area = (top - last.high()) * (last.window.sizes()[1 - last.axis] + gap);
  for (const std::uint32_t bin : layout.bins) area += grown(bins[bin].window, gap / 2).volume();
  for (const Item& item : layout.items) area -= claim(kinds[item.kind]);
  return area;
}

Layout trimmed(Layout layout) {
  std::vector<bool> used(layout.bins.size());
  for (const Item& item : layout.items) used[item.sheet] = true;
  std::vector<std::uint32_t> numbers;
  std::vector<std::uint32_t> bins;
  for (std::size_t k = 0; k < used.size(); ++k) {
    numbers.push_back(bins.size());
    if (used[k]) bins.push_back(layout.bins[k]);
  }
  for (Item& item : layout.items) item.sheet = numbers[item.sheet];
  return {std::move(bins), std::move(layout.items)};
}

Score::Score(const Order& order, const Layout& layout, double tilt_penalty) {
  if (layout.items.empty()) return;
  missing = 0;
  const std::vector<std::size_t> have = counts_of(order, layout);
  for (std::size_t k = 0; k < have.size(); ++k) {
    const Kind& kind = order.kinds[k];
    if (kind.quantity) missing += (*kind.quantity - have[k]) * kind.area;
    if (!kind.quantity) unfilled -= have[k] * kind.area;
  }
  if (!order.has_set_sheets()) {
    for (std::uint32_t k = 0; k < order.bins.size(); ++k) {
      const std::size_t used = order.bins[k].remnant ? 0 : std::ranges::count(layout.bins, k);
      cost += used * order.bins[k].area;
      sheets += used;
    }
    if (sheets == 0) sheets = layout.bins.size();
  }
  const double top = order.top(layout);
  length = top - order.last_bin(layout).low();
  const auto is_askew = [&](const Item& item) {
    return order.kinds[item.kind].is_askew(item.orientation.turn);
  };
  if (tilt_penalty > 0 && std::ranges::any_of(layout.items, is_askew)) {
    length += tilt_penalty * order.length(layout, top);
  }
}

}  // namespace orbpack::flat
