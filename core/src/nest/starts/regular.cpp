#include "nest/starts/regular.h"

#include <algorithm>

#include "nest/starts/patterns.h"

namespace orbpack::nesting {
namespace {

struct Recipe {
  const Motif* motif;
  AxisOrder axes;
};

std::vector<Recipe> recipes_for(std::span<const Motif> motifs) {
  std::vector<Recipe> recipes;
  for (const Motif& motif : motifs) {
    AxisOrder axes{0, 1, 2};
    do {
      recipes.push_back({&motif, axes});
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
  return recipes;
}

/// The numbers of the layouts, the best first.
std::vector<std::size_t> ranking(const Order& order, std::span<const Layout> layouts) {
  std::vector<Score> scores;
  std::vector<std::size_t> numbers;
  for (const Layout& layout : layouts) {
    numbers.push_back(scores.size());
    scores.push_back(order.score(layout));
  }
  std::ranges::stable_sort(
      numbers, [&](std::size_t a, std::size_t b) { return scores[a].beats(scores[b]); });
  return numbers;
}

/// The part of the room's box that a regular start of the kind needs. For a fixed order in a long
/// stock that is the low end.
Bounds window_for(const Order& order, std::uint32_t kind) {
  const Part& part = order.parts[kind];
  Bounds window = order.room.box;
  Eigen::Index axis = 0;
  if (!part.quantity || order.room.along.maxCoeff(&axis) < 1 - 1e-12) return window;
  const double box = (2 * part.half.array() + order.gap).prod();
  const double section = window.sizes().prod() / window.sizes()[axis];
  const double needed =
      (order.room.wall ? 8 : 3) * *part.quantity * box / section + 4 * part.radius;
  window.max()[axis] = std::min(window.max()[axis], window.min()[axis] + needed);
  return window;
}

}  // namespace

std::uint32_t main_kind(const Order& order) {
  const auto share = [&](const Part& part) {
    // Parts with no quantity must wait for those that have one.
    return std::pair(part.quantity.value_or(0) * part.volume, part.volume);
  };
  return std::ranges::max_element(order.parts, {}, share) - order.parts.begin();
}

Layout lowest(const Order& order, Layout layout) {
  if (layout.empty()) return layout;
  const std::size_t most = order.parts[layout[0].kind].quantity.value_or(max_parts);
  if (layout.size() <= most) return layout;
  std::vector<std::pair<double, std::size_t>> tops;
  tops.reserve(layout.size());
  for (const Item& item : layout) tops.emplace_back(order.top(item), tops.size());
  std::ranges::sort(tops);
  Layout kept;
  for (std::size_t k = 0; k < most; ++k) kept.push_back(layout[tops[k].second]);
  return kept;
}

Patterns::Patterns(const Order& order, std::uint32_t kind)
    : order_(order),
      kind_(kind),
      window_(window_for(order, kind)),
      motifs_(single_motifs(order, kind)) {}

bool Patterns::can_interlock() const {
  const Part& part = order_.parts[kind_];
  return part.volume < order_.tuning.boxlike * (2 * part.half).prod();
}

Layout Patterns::blocks(Budget& budget) const {
  Work work = 0;
  Layout layout = nesting::blocks(order_, motifs_, window_, work);
  std::erase_if(layout, [&](const Item& item) { return !roughly_holds(order_, item, work); });
  layout = held(order_, std::move(layout), work);
  budget.charge(work);
  return lowest(order_, std::move(layout));
}

void Patterns::add_pairs(Budget& budget) {
  Work work = 0;
  std::ranges::move(paired_motifs(order_, kind_, work), std::back_inserter(motifs_));
  budget.charge(work);
}

std::vector<Layout> Patterns::lattices(Random& random, Budget& budget) const {
  const std::vector<Recipe> recipes = recipes_for(motifs_);
  const auto make = [&](const Recipe& recipe, Precision precision, Task& task) {
    if (budget.expired()) return Layout{};
    Layout layout =
        lattice(order_, *recipe.motif, recipe.axes, window_, precision, task.random, task.work);
    if (precision == Precision::exact) layout = held(order_, std::move(layout), task.work);
    return lowest(order_, std::move(layout));
  };
  const std::vector<std::size_t> ranks =
      ranking(order_, run_tasks(recipes.size(), random, budget, [&](Task& task) {
                return make(recipes[task.number], Precision::rough, task);
              }));
  return run_tasks(
      std::min(order_.tuning.exact_lattices, recipes.size()), random, budget,
      [&](Task& task) { return make(recipes[ranks[task.number]], Precision::exact, task); });
}

std::vector<Layout> Patterns::sliding_rows(Random& random, Budget& budget) const {
  const std::vector<Recipe> recipes = recipes_for(motifs_);
  const Work each = std::min(budget.work_left() / 2, 3 * second) / recipes.size();
  return run_tasks(recipes.size(), random, budget, [&](Task& task) {
    if (budget.expired()) return Layout{};
    const auto& [motif, axes] = recipes[task.number];
    Layout rows = nesting::sliding_rows(order_, *motif, axes, window_, each, task.work);
    return lowest(order_, held(order_, std::move(rows), task.work));
  });
}

}  // namespace orbpack::nesting
