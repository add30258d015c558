#include "nest/starts/regular.h"

#include <algorithm>

#include "nest/starts/patterns.h"

namespace orbpack::nesting {
namespace {

/// So many of the lattices that look best are made exactly.
constexpr std::size_t exact_lattices = 2;
/// A part that fills this much of its box has nothing to sink into.
constexpr double boxlike = 0.97;

struct Recipe {
  const Motif* motif;
  AxisOrder axes;
};

std::vector<Recipe> recipes_for(const Order& order, std::span<const Motif> motifs) {
  std::vector<Recipe> recipes;
  for (const Motif& motif : motifs) {
    AxisOrder axes{0, 1, 2};
    do {
      recipes.push_back({&motif, axes});
    } while (std::next_permutation(axes.begin(), axes.begin() + order.dimensions()));
  }
  return recipes;
}

/// The numbers of the layouts, the best first.
std::vector<std::size_t> ranking(const Order& order, std::span<const Layout> layouts) {
  std::vector<Standing> standings;
  std::vector<std::size_t> numbers;
  for (const Layout& layout : layouts) {
    numbers.push_back(standings.size());
    standings.emplace_back(order, layout);
  }
  std::ranges::stable_sort(
      numbers, [&](std::size_t a, std::size_t b) { return standings[a].beats(standings[b]); });
  return numbers;
}

std::vector<Layout> best_lattices(const Order& order, std::span<const Motif> motifs,
                                  const Bounds& window, Random& random, Budget& budget) {
  const std::vector<Recipe> recipes = recipes_for(order, motifs);
  const auto make = [&](const Recipe& recipe, Care care, Task& task) {
    if (budget.expired()) return Layout{};
    Layout layout =
        lattice(order, *recipe.motif, recipe.axes, window, care, task.random, task.work);
    return lowest(
        order, care == Care::exact ? held(order, std::move(layout), task.work) : std::move(layout));
  };
  const std::vector<std::size_t> ranks = ranking(
      order, run_tasks(recipes.size(), random, budget,
                       [&](Task& task) { return make(recipes[task.number], Care::rough, task); }));
  return run_tasks(std::min(exact_lattices, recipes.size()), random, budget, [&](Task& task) {
    return make(recipes[ranks[task.number]], Care::exact, task);
  });
}

}  // namespace

std::uint32_t main_kind(const Order& order) {
  const auto share = [&](const Kind& kind) {
    // Parts with no quantity must wait for those that have one.
    return std::pair(kind.quantity.value_or(0) * kind.volume, kind.volume);
  };
  return std::ranges::max_element(order.kinds, {}, share) - order.kinds.begin();
}

Bounds window_for(const Order& order, std::uint32_t kind) {
  const Kind& part = order.kinds[kind];
  Bounds window = order.room.box;
  Eigen::Index axis = 0;
  if (!part.quantity || order.room.along.maxCoeff(&axis) < 1 - 1e-12) return window;
  const int dimensions = order.dimensions();
  const double box = (2 * part.half.head(dimensions).array() + order.gap).prod();
  const double section = window.sizes().head(dimensions).prod() / window.sizes()[axis];
  const double needed =
      (order.room.figure ? 8 : 3) * *part.quantity * box / section + 4 * part.radius;
  window.max()[axis] = std::min(window.max()[axis], window.min()[axis] + needed);
  return window;
}

Layout lowest(const Order& order, Layout layout) {
  if (layout.empty()) return layout;
  const std::size_t most = order.kinds[layout[0].kind].quantity.value_or(max_parts);
  if (layout.size() <= most) return layout;
  std::vector<std::pair<double, std::size_t>> tops;
  tops.reserve(layout.size());
  for (const Item& item : layout) tops.emplace_back(order.top(item), tops.size());
  std::ranges::sort(tops);
  Layout kept;
  for (std::size_t k = 0; k < most; ++k) kept.push_back(layout[tops[k].second]);
  return kept;
}

Layout stacked(const Order& order, std::uint32_t kind, Work& work) {
  const std::vector<Motif> motifs = single_motifs(order, kind);
  Layout layout = blocks(order, motifs, window_for(order, kind), work);
  std::erase_if(layout, [&](const Item& item) { return !roughly_holds(order, item, work); });
  return lowest(order, held(order, std::move(layout), work));
}

std::vector<Layout> regular_starts(const Order& order, std::uint32_t kind, Random& random,
                                   Budget& budget) {
  const Bounds window = window_for(order, kind);
  std::vector<Motif> motifs = single_motifs(order, kind);
  std::vector<Layout> layouts;
  const Kind& part = order.kinds[kind];
  const int dimensions = order.dimensions();
  if (std::pow(part.size, dimensions) < boxlike * (2 * part.half).head(dimensions).prod()) {
    Work work = 0;
    std::ranges::move(paired_motifs(order, kind, work), std::back_inserter(motifs));
    layouts = best_lattices(order, motifs, window, random, budget);
    if (!order.room.figure) layouts.push_back(lowest(order, blocks(order, motifs, window, work)));
    budget.charge(work);
  }
  if (order.room.figure) {
    const Work allowance = std::min(budget.work_left() / 2, 3 * second);
    const std::vector<Recipe> recipes = recipes_for(order, motifs);
    std::ranges::move(run_tasks(recipes.size(), random, budget,
                                [&](Task& task) {
                                  if (budget.expired()) return Layout{};
                                  const auto& [motif, axes] = recipes[task.number];
                                  Layout rows = sliding_rows(order, *motif, axes, window,
                                                             allowance / recipes.size(), task.work);
                                  return lowest(order, held(order, std::move(rows), task.work));
                                }),
                      std::back_inserter(layouts));
  }
  std::vector<Layout> ranked;
  for (const std::size_t k : ranking(order, layouts)) ranked.push_back(std::move(layouts[k]));
  return ranked;
}

}  // namespace orbpack::nesting
